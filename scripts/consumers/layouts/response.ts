// What is checked only where the package finds the types that @types/express uses.
import { app, shown } from './controller.js';

app.get('/', shown, (req, res) => {
  // @ts-expect-error: the view ensures the name
  res.json({});
});
