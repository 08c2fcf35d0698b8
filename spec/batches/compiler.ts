// The specs that use most of TypeScript's compiler, which takes seconds to warm up.
import '../setup/declarations.js';
import '../docs.spec.js';
import '../properties/types.spec.js';
import '../reference.spec.js';
import '../schema/client.spec.js';
import '../schema/search-client.spec.js';
import '../types/command.spec.js';
