// TensorFlow.js is large. Load this module with import(), and only when the LSTM is chosen.
import { setImmediate } from "node:timers/promises";
import * as tf from "@tensorflow/tfjs-core";
import "@tensorflow/tfjs-core/dist/public/chained_ops/register_all_chained_ops";
import "@tensorflow/tfjs-core/dist/register_all_gradients";
import "@tensorflow/tfjs-backend-wasm";
import { initializers, layers, sequential } from "@tensorflow/tfjs-layers";
import { type Random, randomIndex } from "./random";

const HIDDEN_UNITS = 10;
const BATCH_SIZE = 64;
const LEARNING_RATE = 0.02;

/** A sliding window: some values of a series, and the one that came next. */
export interface Example {
  window: number[];
  next: number;
}

export interface Network {
  /** Takes Adam steps on batches of examples that `draw` supplies. */
  train(draw: () => Example, steps: number, onStep?: () => void): Promise<void>;
  predict(windows: number[][]): number[];
  dispose(): void;
}

/** Values are divided by their window's mean, so that one network serves items of every size. */
function scaleOf(window: number[]): number {
  return window.reduce((total, value) => total + value, 0) / window.length;
}

function inputOf(windows: number[][]): tf.Tensor {
  const scaled = windows.flatMap((window) => {
    const scale = scaleOf(window);
    return window.map((value) => (scale > 0 ? value / scale - 1 : 0));
  });
  return tf.tensor(scaled, [windows.length, windows[0].length, 1]);
}

/** The paper's network: two LSTM layers and a dense one, trained with Adam on the mean absolute error. */
export async function createNetwork(windowLength: number, random: Random): Promise<Network> {
  tf.enableProdMode();
  if (!(await tf.setBackend("wasm"))) throw new Error("The LSTM's WebAssembly backend did not start.");
  const seeded = () => initializers.glorotUniform({ seed: 1 + randomIndex(random, 2 ** 30) });
  const recurrent = () => ({ units: HIDDEN_UNITS, kernelInitializer: seeded(), recurrentInitializer: seeded() });
  const model = sequential({
    layers: [
      layers.lstm({ ...recurrent(), implementation: 2, inputShape: [windowLength, 1], returnSequences: true }),
      layers.lstm({ ...recurrent(), implementation: 2 }),
      layers.dense({ units: 1, kernelInitializer: seeded() }),
    ],
  });
  const optimizer = tf.train.adam(LEARNING_RATE);
  model.compile({ optimizer, loss: "meanAbsoluteError" });

  return {
    async train(draw, steps, onStep) {
      for (let step = 0; step < steps; step++) {
        const batch = Array.from({ length: BATCH_SIZE }, draw);
        const input = inputOf(batch.map(({ window }) => window));
        const target = tf.tensor(
          batch.map(({ window, next }) => [scaleOf(window) > 0 ? next / scaleOf(window) - 1 : 0]),
        );
        await model.trainOnBatch(input, target);
        tf.dispose([input, target]);
        onStep?.();
        // Lets progress messages and signals through.
        await setImmediate();
      }
    },
    predict(windows) {
      if (windows.length === 0) return [];
      const output = tf.tidy(() => (model.predictOnBatch(inputOf(windows)) as tf.Tensor).dataSync());
      return windows.map((window, index) => Math.max(0, (output[index] + 1) * scaleOf(window)));
    },
    dispose() {
      model.dispose();
      optimizer.dispose();
    },
  };
}
