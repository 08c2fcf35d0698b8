import { Default } from 'express-dto-views';

console.log(Default === require('express-dto-views').Default);
