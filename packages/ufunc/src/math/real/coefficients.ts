// Written by tooling/coefficients/generate.py. Polynomials start with their constant term.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: constants are cut short on purpose

/** log(2). The high part times any exponent is exact. */
export const LN2 = {
  single: { high: 0.69314575, low: 1.4286068e-6 },
  double: { high: 0.693147180559663, low: 2.8235290563031577e-13 },
};

/** log(2)/256. The high part times any number of steps is exact. */
export const EXP_STEP = {
  single: { high: 0.002708435, low: -8.2888454e-7 },
  double: { high: 0.002707606173999011, low: 6.327543041662719e-14 },
};

/** 1/3. The high part times the cube of a leading quarter is exact. */
export const THIRD = {
  single: { high: 0.3359375, low: -0.0026041667 },
  double: { high: 0.333343505859375, low: -1.0172526041666666e-5 },
};

/** π/2. The high part has the places of those in the table of arctangents. */
export const HALF_PI = {
  single: { high: 1.5707965, low: -1.6292068e-7 },
  double: { high: 1.5707963267948966, low: 6.123233995736766e-17 },
};

/** π/2. All but the last piece times an integer below 2³⁰ are exact. */
export const HALF_PI_PIECES = [1.570796251296997, 7.549789415861596e-8, 5.3903279409461824e-15, -2.508278806334166e-20];

/** log10(2). The high part times any exponent is exact. */
export const LOG10_2 = {
  single: { high: 0.3010254, low: 4.605039e-6 },
  double: { high: 0.30102999566383914, low: 1.42050232272661e-13 },
};

/** log2(e). The high part times a leading half is exact. */
export const LOG2_E = {
  single: { high: 1.4428711, low: -0.00017605285 },
  double: { high: 1.4426950514316559, low: -1.0542692476429138e-8 },
};

/** log10(e), likewise. */
export const LOG10_E = {
  single: { high: 0.43432617, low: -3.168997e-5 },
  double: { high: 0.4342944845557213, low: -2.6524694553078553e-9 },
};

/** `exp(r) = 1 + r + r² P(r)` for |r| ≤ log(2)/512. */
export const EXP = { single: [0.5], double: [0.5, 0.1666666806, 0.0416667] };

/** The same, to the accuracy of `exp(r) - 1`. */
export const EXPM1 = { single: [0.5, 0.1667], double: [0.4999999999999984, 0.1666666666667, 0.04166667, 0.0083333] };

/** `sinh(r) = r + r³ P(r²)` for |r| ≤ 1. */
export const SINH = {
  single: [0.166666665, 0.008333316, 0.000198414, 2.792e-6],
  double: [
    0.16666666666666669, 0.00833333333333297, 0.000198412698415313, 2.755731913032e-6, 2.505212687e-8, 1.6056999e-10,
    7.76596e-13,
  ],
};

/** `tanh(r) = r + r³ P(r²)` for |r| ≤ 1/32. */
export const TANH = { single: [-0.333225], double: [-0.333333333333333, 0.133333333329, -0.053968239, 0.02185] };

/** `2 atanh(s) = 2s + s³ P(s²)` for |s| ≤ 3 - √8. */
export const ATANH = {
  single: [0.6666678, 0.39977, 0.29884],
  double: [
    0.6666666666666737, 0.399999999993976, 0.2857142874594, 0.222221982206, 0.1818358239, 0.153135897, 0.1480058,
  ],
};

/** `2 atanh(s/2) = s + s³ P(s²)` for |s| ≤ 1/361, to about 13 bits more than the format has. */
export const FINE_ATANH = { single: [0.0833334], double: [0.083333333333276, 0.012500024] };

/** The cube root from √⅛ to √8, to five bits. */
export const CUBE_ROOT = [0.55, 0.513, -0.075];

/** `cbrt((1 + s) / (1 - s)) = 1 + s P(s)` for |s| ≤ 1/24. */
export const CUBE_ROOT_REST = {
  single: [0.6666665, 0.222222, 0.272, 0.157],
  double: [
    0.6666666666666666, 0.22222222222216, 0.2716049382717, 0.156378601163, 0.18381344322, 0.124675534, 0.14316871,
    0.1058326, 0.11958,
  ],
};

/** `atan(s) = s + s³ P(s²)` for |s| ≤ 1/16. */
export const ATAN = {
  single: [-0.3333324, 0.19922],
  double: [-0.3333333333333315, 0.1999999999935, -0.14285713534, 0.11110729, -0.090023],
};

/** `asin(s) = s + s³ P(s²)` for |s| ≤ 1/2. */
export const ASIN = {
  single: [0.16666754, 0.07495264, 0.04547415, 0.0241612, 0.0421985],
  double: [
    0.16666666666665372, 0.07500000000343444, 0.044642856823845, 0.0303819593062434, 0.022371754138343, 0.0173597634828,
    0.01388464674347, 0.012173181026, 0.006510230462, 0.019578630158, -0.01630633523, 0.0319707138,
  ],
};

/** 1/6 to 18 bits. Its product with the cube of a multiple of 2⁻¹¹ is a multiple of 2⁻⁵³. */
export const SIXTH = 0.16666698455810547;

/** `sin(r) = r + r³ (P(r²) - SIXTH)` for |r| ≤ π/2. */
export const SIN = [
  3.178914388118e-7, 0.008333333333333208, -0.00019841269841214227, 2.75573192119701e-6, -2.505210694628e-8,
  1.60589432545e-10, -7.64308012e-13, 2.7220705e-15,
];

/** `tan(r) = r + r³/3 + r⁵ P(r²)` for |r| ≤ π/4. */
export const TAN = [
  0.1333333333333062, 0.05396825397068666, 0.021869488448878795, 0.008863237242846107, 0.00359210705439735,
  0.00145600663352603, 0.00058903948172695, 0.0002431828054825, 8.48971056854e-5, 6.49600542835e-5, -2.29596898796e-5,
  4.65369382832e-5, -2.3291409015e-5, 9.591512327e-6,
];

/** `sin(r) = r + r³ P(r²)` for |r| ≤ π/2, in float64 but to the accuracy of float32. */
export const SINGLE_SIN = [-0.1666666023, 0.0083330828, -0.0001981074, 2.60813e-6];
