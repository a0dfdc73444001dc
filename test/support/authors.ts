// What the code of the paper's authors gives at a plan of 9 and a bundle of 30.

/** Total cost over total optimum. */
export const AUTHORS_AVERAGE = { unit: { rdtsr: 1.58, dtsr: 1.58 }, multi: { rdtsr: 1.66, dtsr: 1.67 } };

/** By bias, the mean ratio at θ = 0, 0.25, 0.5, 0.75 and 1. */
export const AUTHORS_BIAS = new Map([
  [-60, [1.98, 1.9, 1.73, 1.61, 1.54]],
  [-10, [1.24, 1.28, 1.4, 1.5, 1.54]],
  [0, [1, 1.06, 1.18, 1.35, 1.54]],
  [10, [2.43, 2.14, 1.93, 1.64, 1.54]],
]);
