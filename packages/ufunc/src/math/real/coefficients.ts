// Written by tooling/coefficients/generate.py. Polynomials start with their constant term.
// biome-ignore-all lint/suspicious/noApproximativeNumericConstant: constants are cut short on purpose

/** log(2). The high part times any exponent is exact. */
export const LN2 = {
  single: { high: 0.69314575, low: 1.4286068e-6 },
  double: { high: 0.6931471805601177, low: -1.7239444525614835e-13 },
};

/** log(2). The high part times a leading half is exact. */
export const SHORT_LN2 = {
  single: { high: 0.69311523, low: 3.1946183e-5 },
  double: { high: 0.6931471824645996, low: -1.904654299957768e-9 },
};

/** 1/3. The high part times the cube of a leading quarter is exact. */
export const THIRD = {
  single: { high: 0.3359375, low: -0.0026041667 },
  double: { high: 0.333343505859375, low: -1.0172526041666666e-5 },
};

/** π/4. The high part times 0 to 4 is exact. */
export const QUARTER_PI = {
  single: { high: 0.78539824, low: -8.146034e-8 },
  double: { high: 0.7853981633974483, low: 3.061616997868383e-17 },
};

/** π/2. All but the last piece times an integer below 2³⁰ are exact. */
export const HALF_PI_PIECES = [1.570796251296997, 7.549789415861596e-8, 5.3903279409461824e-15, -2.508278806334166e-20];

/** The natural logarithms of 2 and of e². */
export const BASE_E = {
  single: { ofTwo: { high: 0.69314575, low: 1.4286068e-6 }, ofSeries: { high: 2.0, low: 0.0 } },
  double: { ofTwo: { high: 0.6931471805601177, low: -1.7239444525614835e-13 }, ofSeries: { high: 2.0, low: 0.0 } },
};

/** The binary logarithms of 2 and of e². */
export const BASE_2 = {
  single: { ofTwo: { high: 1.0, low: 0.0 }, ofSeries: { high: 2.8857422, low: -0.0003521057 } },
  double: { ofTwo: { high: 1.0, low: 0.0 }, ofSeries: { high: 2.8853901028633118, low: -2.1085384952858276e-8 } },
};

/** The decimal logarithms of 2 and of e². */
export const BASE_10 = {
  single: { ofTwo: { high: 0.3010254, low: 4.605039e-6 }, ofSeries: { high: 0.86865234, low: -6.337994e-5 } },
  double: {
    ofTwo: { high: 0.3010299956640665, low: -8.532344317057107e-14 },
    ofSeries: { high: 0.8685889691114426, low: -5.304938910615711e-9 },
  },
};

/** `exp(r) = 1 + r + r² P(r)` for |r| ≤ log(2)/2. */
export const EXP = {
  single: [0.49999988, 0.16666517, 0.04166963, 0.0083691, 0.0013747],
  double: [
    0.5000000000000013, 0.16666666666666485, 0.04166666666651164, 0.008333333333449, 0.0013888888947877,
    0.000198412696037, 2.4801489113e-5, 2.75575002e-6, 2.7631567e-7, 2.50273e-8,
  ],
};

/** `atanh(s) = s + s³ P(s²)` for |s| ≤ 3 - √8. */
export const ATANH = {
  single: [0.3333339, 0.199885, 0.14942],
  double: [
    0.33333333333333687, 0.199999999996988, 0.1428571437297, 0.111110991103, 0.09091791196, 0.076567948, 0.0740029,
  ],
};

/** `atanh(s) = s + s³/3 + s⁵ P(s²)` for |s| ≤ 3 - √8, to about 14 bits more than the format has. */
export const FINE_ATANH = {
  single: [0.2000008, 0.1427328, 0.117155],
  double: [
    0.19999999999999987, 0.14285714285723358, 0.1111111110860103, 0.0909090945322, 0.076922773289, 0.06668197522,
    0.058366824, 0.06000145,
  ],
};

/** `atan(s) = s + s³ P(s²)` for |s| ≤ tan(π/8). */
export const ATAN = {
  single: [-0.33333314, 0.19998387, -0.1424215, 0.105847, -0.06057],
  double: [
    -0.33333333333333187, 0.19999999999950963, -0.14285714279954, 0.111111107720737, -0.09090897445965, 0.0769205488414,
    -0.0666304539812, 0.058474740542, -0.050374766528, 0.03801903655, -0.0178582173,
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

/** `tanh(x) = x + x³ P(x²)` for |x| ≤ 0.75, in float32. */
export const SINGLE_TANH = [-0.333333148, 0.1333266, -0.05389032, 0.02144416, -0.00764518, 0.0017299];

/** `sin(r) = r + r³ P(r²)` for |r| ≤ π/2, in float64 but to the accuracy of float32. */
export const SINGLE_SIN = [-0.1666666023, 0.0083330828, -0.0001981074, 2.60813e-6];
