/** The little of jStat that is used here; it ships no types. */
declare module "jstat" {
  const jStat: {
    studentt: { inv(probability: number, freedoms: number): number };
    chisquare: { inv(probability: number, freedoms: number): number };
    gammaln(x: number): number;
    combinationln(n: number, k: number): number;
  };
  export default jStat;
}
