// The 3D view: when it is drawn, and what it shows.

const SLOW_FRAME = 50; // Milliseconds. Where the solids take longer, a changing picture has only the axes.
const REST = 300;
const FEW_MEMBERS = 500; // So few are always drawn as solids. More are taken as slow until a picture has been timed.

class Viewer {
  camera = new Camera();
  chosen = null;
  renderer = null;
  steered = false;
  pending = false;

  constructor(canvas, model, choose) {
    Object.assign(this, { canvas, model, choose, slow: model.members.length > FEW_MEMBERS });
    canvas.addEventListener("webglcontextlost", (event) => {
      event.preventDefault();
      this.use(null);
    });
    canvas.addEventListener("webglcontextrestored", () => {
      this.connect();
      this.paint(this.outcomes, this.shown);
    });
    this.connect();
    new ResizeObserver(() => (this.steered ? this.redraw() : this.frameAll())).observe(canvas);
    steer(this);
  }

  connect() {
    const gl = this.canvas.getContext("webgl2", { alpha: false });
    const program = gl && linkedProgram(gl);
    this.use(program && new Renderer(gl, program, this.model));
  }

  use(renderer) {
    this.renderer = renderer;
    byId("no-webgl").hidden = Boolean(renderer);
    byId("view").classList.toggle("flat", !renderer);
  }

  paint(outcomes, shown) {
    Object.assign(this, { outcomes, shown });
    this.renderer?.paint(outcomes, shown);
    this.redraw();
  }

  mark(member) {
    this.chosen = member;
    this.redraw();
  }

  click(x, y) {
    if (this.renderer) this.choose(this.renderer.pick(this.camera, x, y));
  }

  frameAll() {
    this.frame(this.model.places, 1.15);
    this.steered = false;
  }

  frameChosen() {
    const place = this.model.places[this.chosen];
    if (!place) return;
    this.frame([place], 1.8);
    this.steered = true;
  }

  frame(places, margin) {
    const endsOf = (place) => [0, 1].map((end) => moved(place.slice(0, 3), place.slice(3), end));
    const ends = places.filter(Boolean).flatMap(endsOf);
    const aspect = this.canvas.clientWidth / this.canvas.clientHeight;
    if (ends.length && aspect) this.camera.frame(ends, aspect, margin);
    this.redraw();
  }

  move(change) {
    change(this.camera);
    this.steered = true;
    this.redraw();
  }

  redraw() {
    if (this.pending) return;
    this.pending = true;
    clearTimeout(this.resting);
    requestAnimationFrame(() => {
      this.pending = false;
      this.draw(this.slow);
      this.resting = setTimeout(() => this.drawTimed(), REST);
    });
  }

  drawTimed() {
    const gl = this.renderer?.gl;
    const began = performance.now();
    this.draw(false);
    // Reading a pixel waits for the picture, and so tells how long it took.
    gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    this.slow = performance.now() - began > SLOW_FRAME && this.model.members.length > FEW_MEMBERS;
  }

  draw(rough) {
    const { canvas, renderer } = this;
    const scale = Math.min(devicePixelRatio, 2);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.round(size * scale) || 1);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    renderer?.draw(this.camera, this.chosen, rough);
  }
}
