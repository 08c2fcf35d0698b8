// Presets run after plugins, so here the decorators are compiled while the types are still there.
const { presets, plugins } = require('./babel.config.js');

const babel = {
  configFile: false,
  presets: [...presets, '@babel/preset-typescript'],
  plugins: plugins.slice(1),
};

module.exports = { transform: { '\\.ts$': ['babel-jest', babel] } };
