const jsc = { parser: { syntax: 'typescript', decorators: true }, target: 'es2022' };

module.exports = { transform: { '\\.ts$': ['@swc/jest', { jsc }] } };
