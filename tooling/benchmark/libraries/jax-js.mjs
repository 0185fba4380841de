import { defaultDevice, init, Array as JaxArray, jit, numpy as jnp } from '@jax-js/jax';

await init('wasm');
defaultDevice('wasm');

// jax-js consumes each operand unless it is given as `ref`, so the suite's lines are traced through this.
class Traced {
  constructor(tracer) {
    this.tracer = tracer;
  }
  multiply = (other) => traced(jnp.multiply)(this, other);
  add = (other) => traced(jnp.add)(this, other);
  divide = (other) => traced(jnp.trueDivide)(this, other);
  sum = () => traced(jnp.sum)(this);
}

const traced =
  (call) =>
  (...args) =>
    new Traced(call(...args.map((arg) => arg.tracer?.ref ?? arg)));

export default (np) => ({
  api: { exp: traced(jnp.exp), matmul: traced(jnp.matmul) },
  adopt: (array) => jnp.array(array.data, { shape: [...array.shape], dtype: array.dtype.name }),
  toNdlight(result) {
    const values = np.array(result.dataSync());
    return result.ndim ? values.reshape(result.shape) : values.item(0);
  },
  prepare(work) {
    const compiled = jit((...tracers) => work(...tracers.map((tracer) => new Traced(tracer))).tracer);
    return (...args) => {
      const result = compiled(...args.map((arg) => arg.ref));
      // Nothing is computed until it is read.
      result.ref.slice(...result.shape.map(() => 0)).dataSync();
      return result;
    };
  },
  release(value) {
    for (const array of [value].flat()) if (array instanceof JaxArray) array.dispose();
  },
});
