import { defaultClientConditions } from 'vite';

export default {
  resolve: { conditions: [...defaultClientConditions, 'dto-views-en', 'dto-views-de'] },
};
