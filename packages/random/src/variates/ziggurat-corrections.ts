// Written by tooling/fixtures/ziggurat.py.

/** For each table, a letter a layer: NumPy's entry less the computed one, in units in the last place. */
export type Corrections = Record<'widths' | 'limits' | 'heights' | 'singleWidths' | 'singleHeights', string>;

export const NORMAL_CORRECTIONS: Corrections = {
  widths: '',
  limits:
    'mmmmmnmnnnnnmmnmmnmmmnmnmmmmmmmnmmmnmmmmmnmmmmmmmmmnmmnmmnmnmmmmmmmmmnmmnmnmmmmmmmmmmmnnmnmmnnnmmmmmnmmnmmmmmmnmmmmmmmmmmmmmnmmmnmmmmmnmnmmnmmnnmmmmmnnmnmnmmnnmmmnmmnnnnmnmmmmmmnnmmmmmmmmmmmmnmnnmmmmmmnmmnmmmmmmmmmmnmmmmmnmnmmmmmmnnmmnmmmmmmnmmmmnmmmmnnn',
  heights: 'mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmn',
  singleWidths: '',
  singleHeights: '',
};

export const EXPONENTIAL_CORRECTIONS: Corrections = {
  widths:
    'mohklmmkonmlmnmmmlnompnklmmmmllllnmmmmnnnmmlmmmmmmmmllmllnmmmmmknllmmmmnmmmmnmnmnnmlnmnmmmmlmnnnmmmmnmmlmmmmmmmmmmmmmmmmmmmnlmmmmmmmmmmmmmmnmmmllmmmmmmmmmmmmmmmmmmmmmmmmmmmmmnlmmlllmnmmmmmmmmmmlnmmmmmmmmmmmlnmmmlmmmmmmmmlmmmmmmmmmmmmmnmmmmmmmmmmmmmmmmml',
  limits:
    'jmkmlmkklklkkmmlllkmlllklllmllkmllmkllnklkmlmllllllllllllmmkllkllkklllkmlljkmlllkljlnjmkmlklmmmmlllllmkjmlkkmkllkmllkkllllmllkmkmlklkllmkmmlllmllmkllklmlkmlklklmllkmkklmmllkklkmklmmlmlkkmllkmjmknmkljmmklkmkmmmklllkklmjljllmllmlklllljmlmkklmklklmllknklmkll',
  heights:
    'mmmmmmmmmmmmmmmmmmlnmmmmmmmmmmlmmmmmmmmmmmmlmmmmmmmmmlmllmmmmmmmmmlmmmmnmmmlmmnmmnmmmmnmnmlmmmnnmmlmnmmlmlllnnmmmmnnmmmmmmmmmlnmmlmmmlmnmmmnmmmmlmmmnmnmmlnmlmkkllllonkmlonmmlnlnmkllknmmllmmlnmllnnkmkmnnnnmllnnlnlmnmmnlmlmllnllllmmnnmooomjmoklllololnkmnklop',
  singleWidths:
    'mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmn',
  singleHeights:
    'mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmlmmmmmmmmmmmmmmmmmmmmmmmmmnmmmmmmmmmmmmmmmml',
};
