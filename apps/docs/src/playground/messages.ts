/** A call of one of Observable Plot's functions. A worker has no DOM, so the page makes the call. */
export interface PlotCall {
  $plot: string;
  args: unknown[];
}

/** One thing that a program showed. */
export type Output =
  | { kind: 'text' | 'warning' | 'failure'; text: string }
  | { kind: 'image'; image: ImageData }
  | { kind: 'plot'; call: PlotCall };

/** What the worker tells the page. */
export type Message = Output | { kind: 'done'; milliseconds: number };
