// Zooming: by buttons or Ctrl and the wheel, and then dragging to move about.

const STEP = 1.5;
/** The largest zoom, as a multiple of the size at which the diagram was drawn. */
const LARGEST = 4;

/**
 * @param {HTMLElement} figure
 * @param {HTMLElement} view
 * @param {SVGSVGElement} svg
 */
function addZoom(figure, view, svg) {
  const drawnWidth = svg.viewBox.baseVal.width;
  let fittedWidth = 0;

  function fit() {
    figure.classList.remove("zoomed");
    svg.style.width = "";
  }

  /**
   * Zooms about a point of the window, by default the middle of what is in view.
   * @param {number} factor
   * @param {{clientX: number, clientY: number}} [about]
   */
  function zoom(factor, about) {
    const [before, frame] = [svg.getBoundingClientRect(), view.getBoundingClientRect()];
    if (!figure.classList.contains("zoomed")) fittedWidth = before.width;
    const width = Math.min(before.width * factor, drawnWidth * LARGEST);
    if (width <= fittedWidth + 1) return fit();
    const x = about?.clientX ?? frame.left + Math.min(frame.width, before.width) / 2;
    const y = about?.clientY ?? frame.top + frame.height / 2;
    figure.classList.add("zoomed");
    svg.style.width = `${width}px`;
    const [after, growth] = [svg.getBoundingClientRect(), width / before.width];
    view.scrollBy(
      after.left + (x - before.left) * growth - x,
      after.top + (y - before.top) * growth - y,
    );
  }

  /** @type {[string, string, () => void][]} */
  const actions = [
    ["−", "Zoom out", () => zoom(1 / STEP)],
    ["+", "Zoom in", () => zoom(STEP)],
    ["Fit", "Fit the page", fit],
  ];
  const bar = document.createElement("div");
  bar.className = "zoom";
  for (const [textContent, title, action] of actions) {
    const button = bar.appendChild(document.createElement("button"));
    Object.assign(button, { textContent, title, ariaLabel: title, type: "button" });
    button.addEventListener("click", action);
  }
  view.after(bar);

  view.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(Math.exp(-Math.max(-30, Math.min(30, event.deltaY)) / 100), event);
  });
  view.addEventListener("pointermove", (event) => {
    const isDragging = event.pointerType === "mouse" && event.buttons === 1;
    if (isDragging) view.scrollBy(-event.movementX, -event.movementY);
  });
  // The buttons of a diagram that had to shrink are always in sight.
  new ResizeObserver(() => {
    figure.classList.toggle("shrunk", svg.getBoundingClientRect().width < 0.8 * drawnWidth);
  }).observe(svg);
}

for (const figure of document.querySelectorAll("figure")) {
  const [view, svg] = [figure.querySelector("div"), figure.querySelector("svg")];
  if (view && svg) addZoom(figure, view, svg);
}
