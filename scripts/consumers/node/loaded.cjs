// Prints the files that the package adds to a process that has yup.
require('yup');
const before = new Set(Object.keys(require.cache));
require('express-dto-views');
const added = Object.keys(require.cache).filter((file) => !before.has(file));
console.log(JSON.stringify(added.map((file) => file.split('node_modules/').at(-1))));
