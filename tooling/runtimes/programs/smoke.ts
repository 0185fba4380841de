import { CHECKS, type Np } from './checks.js';

/** What a runtime computed. */
export interface Report {
  results: Record<string, unknown>;
  /** The Wasm kernels that were instantiated, which tells the SIMD path from the scalar one. */
  kernels: number;
}

/** Runs every check on the library as it was loaded. An error stands as the result of its check. */
export async function smoke(np: Np): Promise<Report> {
  const report: Report = { results: {}, kernels: 0 };
  if (globalThis.WebAssembly) {
    WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
      construct(target, args) {
        const instance = Reflect.construct(target, args);
        report.kernels++;
        return instance;
      },
    });
  }
  for (const [name, [compute]] of Object.entries(CHECKS)) {
    try {
      report.results[name] = await compute(np);
    } catch (error) {
      report.results[name] = `${error}\n${(error as Error).stack}`;
    }
  }
  return report;
}
