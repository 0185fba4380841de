// A side runs one suite in one library. It starts when it is asked to time a workload, and again after `stop`.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { findNode, findPython } from './engines.mjs';

const TIMEOUT_MS = 60_000;

export const pathOf = (relative) => fileURLToPath(new URL(`../${relative}`, import.meta.url));

const environmentWithout = (pattern) =>
  Object.fromEntries(Object.entries(process.env).filter(([key]) => !pattern.test(key)));

/** A process that answers each JSON line with a JSON line. */
class ProcessSide {
  constructor(command, args, env) {
    this.launch = () => spawn(command, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  }

  async ask(request) {
    if (!this.child) {
      this.child = this.launch();
      this.closed = new Promise((done) => this.child.on('close', (code, signal) => done(signal ?? code)));
      // A dead process is reported below.
      this.child.stdin.on('error', () => {});
      this.lines = createInterface(this.child.stdout)[Symbol.asyncIterator]();
    }
    const timer = setTimeout(() => this.child.kill('SIGKILL'), TIMEOUT_MS);
    this.child.stdin.write(`${JSON.stringify(request)}\n`);
    const { value, done } = await this.lines.next();
    clearTimeout(timer);
    return done ? { error: `the process died or timed out (${await this.stop()})` } : JSON.parse(value);
  }

  stop() {
    this.child?.stdin.end();
    this.child = undefined;
    return this.closed;
  }
}

class ChromiumSide {
  constructor(isolated) {
    this.isolated = isolated;
  }

  async ask(request) {
    if (!this.page) {
      // The helpers are TypeScript, which Node 20 cannot import.
      const { runnerImport } = await import('vite');
      const { module: web } = await runnerImport(fileURLToPath(import.meta.resolve('@ndlight/runtimes')));
      this.site = await web.serve(pathOf(''), this.isolated ? web.ISOLATED : {});
      this.browser = await web.launchChromium();
      this.page = await this.browser.newPage();
      await this.page.goto(`${this.site.url}/sides/page.html`);
    }
    return this.page
      .evaluate((given) => globalThis.measureProgram(given), request)
      .catch((error) => ({ error: String(error) }));
  }

  async stop() {
    this.page = undefined;
    await this.browser?.close();
    this.site?.close();
  }
}

export function numpySide({ suite, isCold }) {
  const env = environmentWithout(/^(OPENBLAS_(CORETYPE|L2_SIZE|NUM_THREADS)|OMP_NUM_THREADS|MALLOC_.*)$/);
  // Keeps glibc from handing temporaries back to the kernel, which would cost NumPy page faults on every call.
  if (!isCold) Object.assign(env, { MALLOC_MMAP_THRESHOLD_: `${2 ** 25}`, MALLOC_TRIM_THRESHOLD_: `${2 ** 31}` });
  return new ProcessSide(findPython(), ['-B', pathOf('sides/numpy_side.py'), pathOf(`suites/${suite}.py`)], env);
}

export function sideFor({ node, library = 'ndlight', liveObjects = 0, env, isolated }, { suite }) {
  if (!node) return new ChromiumSide(isolated);
  const args = [pathOf('sides/node.mjs'), suite, library, `${liveObjects}`];
  return new ProcessSide(findNode(node), args, { ...environmentWithout(/^NDLIGHT_/), ...env });
}
