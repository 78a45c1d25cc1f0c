const WIDTH = { usual: 360, least: 280, step: 20, leftForSheet: 200 };

/** Lets the pane's edge be dragged, or moved with the arrow keys. */
export function makePaneResizable(splitter: HTMLElement, firstWidth: number | undefined): void {
  let width = 0;
  const resize = (wanted: number) => {
    const most = Math.max(WIDTH.least, innerWidth - WIDTH.leftForSheet);
    width = Math.round(Math.min(most, Math.max(WIDTH.least, wanted)));
    document.body.style.setProperty("--pane-width", `${width}px`);
    Object.assign(splitter, { ariaValueNow: width, ariaValueMin: WIDTH.least, ariaValueMax: most });
  };
  resize(firstWidth || WIDTH.usual);
  addEventListener("resize", () => resize(width));
  splitter.onpointerdown = (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  };
  splitter.onpointermove = ({ pointerId, clientX }) => {
    if (splitter.hasPointerCapture(pointerId)) resize(innerWidth - clientX);
  };
  splitter.onkeydown = ({ key }) => {
    if (key === "ArrowLeft") resize(width + WIDTH.step);
    if (key === "ArrowRight") resize(width - WIDTH.step);
  };
}
