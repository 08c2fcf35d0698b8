const { group } = require('express-dto-views');

try {
  group('');
} catch (error) {
  console.log(error.stack);
}
