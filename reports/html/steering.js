// The mouse, fingers and keys in the 3D view.

const CLICK_SLIP = 4; // Pixels that a pointer may move and still click.
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOM_KEYS = { "+": 0.8, "=": 0.8, "-": 1.25 };

function steer(viewer) {
  const { canvas } = viewer;
  steerByPointer(viewer);
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  canvas.addEventListener("dblclick", () => viewer.frameChosen());
  canvas.addEventListener("wheel", (event) => zoomByWheel(viewer, event), { passive: false });
  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = ARROWS[event.key]?.map((way) => way * 0.04);
    if (step) viewer.move((camera) => (event.shiftKey ? camera.pan(...step) : camera.orbit(...step)));
    else if (ZOOM_KEYS[event.key]) viewer.move((camera) => camera.zoom(ZOOM_KEYS[event.key]));
    else if (event.key === "Home") viewer.frameAll();
    else return;
    event.preventDefault();
  });
}

function zoomByWheel(viewer, event) {
  event.preventDefault();
  const { clientWidth: width, clientHeight: height } = viewer.canvas;
  const factor = Math.exp(clamp(event.deltaY * (event.deltaMode ? 30 : 1), -300, 300) / 600);
  viewer.move((camera) => camera.zoom(factor, (event.offsetX - width / 2) / height, event.offsetY / height - 0.5));
}

function steerByPointer(viewer) {
  const { canvas } = viewer;
  const pointers = new Map();
  let dragged = false;
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.clientX, event.clientY]);
    dragged = pointers.size > 1;
  });
  canvas.addEventListener("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), [event.clientX, event.clientY]];
    if (!from || (!dragged && apart(from, to) < CLICK_SLIP)) return;
    dragged = true;
    pointers.set(event.pointerId, to);
    const other = [...pointers.values()].find((place) => place !== to);
    const step = to.map((value, axis) => (value - from[axis]) / canvas.clientHeight / pointers.size);
    viewer.move((camera) => {
      if (other) camera.zoom(apart(from, other) / apart(to, other));
      if (other || event.shiftKey || event.buttons > 1) camera.pan(...step);
      else camera.orbit(...step);
    });
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && !dragged && !event.button) viewer.click(event.offsetX, event.offsetY);
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
}

const apart = (a, b) => Math.max(Math.hypot(a[0] - b[0], a[1] - b[1]), 1);
