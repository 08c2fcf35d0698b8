/** The package's warnings that are raised while `act` runs. They are not printed. */
export function warningsDuring(act) {
  const { emitWarning } = process;
  const warnings = [];
  process.emitWarning = (message, options, ...rest) => {
    if (options?.type === 'DtoViewsWarning') warnings.push({ code: options.code, message });
    else emitWarning.call(process, message, options, ...rest);
  };
  const finish = () => {
    process.emitWarning = emitWarning;
  };
  let result;
  try {
    result = act();
  } finally {
    if (!(result instanceof Promise)) finish();
  }
  return result instanceof Promise ? result.finally(finish).then(() => warnings) : warnings;
}

export const warningCodes = (act) => warningsDuring(act).map(({ code }) => code);
