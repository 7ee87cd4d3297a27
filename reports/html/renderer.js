// Draws the members with WebGL 2, one call for each section, and finds the member under a point.

const AXIS_ENDS = [0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0];
const REACH = 6; // Pixels by which a click may miss a thin member.
const OUTLINE = [[1, 0], [0, 1], [-1, 0], [0, -1], [0.7, 0.7], [-0.7, 0.7], [-0.7, -0.7], [0.7, -0.7]];
const channels = (colour) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

// Triangles, anticlockwise from outside. A corner is its place and then its normal.
function prism({ rings, cap }) {
  const corners = [];
  for (const ring of rings) {
    for (let at = 0; at + 2 < ring.length; at += 2) {
      const [a, b] = [ring.slice(at, at + 2), ring.slice(at + 2, at + 4)];
      const length = Math.hypot(b[0] - a[0], b[1] - a[1]) || 1;
      const normal = [0, (b[1] - a[1]) / length, (a[0] - b[0]) / length];
      for (const [x, point] of [[0, a], [0, b], [1, b], [0, a], [1, b], [1, a]]) corners.push(x, ...point, ...normal);
    }
  }
  for (let at = 0; at < cap.length; at += 2) corners.push(1, cap[at], cap[at + 1], 1, 0, 0);
  for (let at = cap.length - 2; at >= 0; at -= 2) corners.push(0, cap[at], cap[at + 1], -1, 0, 0);
  return corners;
}

class Renderer {
  constructor(gl, program, { shapes, places }) {
    Object.assign(this, { gl, program });
    this.order = shapes.flatMap((shape) => shape.members);
    this.slots = new Map();
    const corners = this.order.map(() => AXIS_ENDS);
    this.axes = { slot: 0, instances: this.order.length };
    let first = 2 * this.order.length;
    this.solids = shapes.map((shape) => {
      corners.push(prism(shape));
      const count = corners.at(-1).length / 6;
      const batch = { first, count, slot: this.slots.size, instances: shape.members.length };
      for (const member of shape.members) this.slots.set(member, { ...batch, slot: this.slots.size, instances: 1 });
      first += count;
      return batch;
    });
    this.paints = gl.createBuffer();
    this.places = this.buffer(new Float32Array(this.order.flatMap((member) => [...places[member], ...places[member]])));
    this.buffer(new Float32Array(corners.flat()));
    for (const at of [0, 1]) gl.vertexAttribPointer(at, 3, gl.FLOAT, false, 24, 12 * at);
    for (let at = 0; at < 8; at++) gl.enableVertexAttribArray(at);
    gl.useProgram(program);
    gl.enable(gl.CULL_FACE);
    gl.disable(gl.DITHER);
  }

  buffer(data, buffer = this.gl.createBuffer()) {
    this.gl.bindBuffer(this.gl.ARRAY_BUFFER, buffer);
    this.gl.bufferData(this.gl.ARRAY_BUFFER, data, this.gl.STATIC_DRAW);
    return buffer;
  }

  uniform(name) {
    return this.gl.getUniformLocation(this.program, name);
  }

  paint(outcomes, shown) {
    const bytes = new Uint8Array(16 * this.order.length);
    this.order.forEach((member, slot) => {
      const number = member + 1;
      const identity = [number & 255, (number >> 8) & 255, number >> 16, 255];
      const entry = [...channels(outcomes[member].colour), shown.has(member) ? 255 : 0, ...identity];
      for (const end of [0, 1]) bytes.set(entry, 16 * slot + 8 * end);
    });
    this.buffer(bytes, this.paints);
  }

  // The axes keep a thin member in sight from afar, and stand in for the solids in a rough picture.
  draw(camera, chosen, rough) {
    this.begin(camera, 1);
    this.run(STAGE.axis, [this.axes]);
    if (!rough) this.run(STAGE.solid, this.solids);
    if (this.slots.has(chosen)) this.highlight(this.slots.get(chosen));
  }

  // In front of the others, with a black rim and a white one, which show against every colour.
  highlight(solid) {
    const { gl } = this;
    const batches = [solid, { slot: solid.slot, instances: 1 }];
    gl.disable(gl.DEPTH_TEST);
    for (const [width, grey] of [[4, 0], [3, 0], [1.5, 1]]) {
      gl.uniform4f(this.uniform("overpaint"), grey, grey, grey, 1);
      const [across, up] = [(2 * width) / gl.canvas.clientWidth, (2 * width) / gl.canvas.clientHeight];
      for (const [x, y] of OUTLINE) {
        gl.uniform2f(this.uniform("shift"), x * across, y * up);
        this.run(STAGE.chosen, batches);
      }
    }
    gl.uniform4f(this.uniform("overpaint"), 0, 0, 0, 0);
    gl.uniform2f(this.uniform("shift"), 0, 0);
    gl.enable(gl.DEPTH_TEST);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    this.run(STAGE.chosen, batches);
  }

  begin(camera, background) {
    const { gl } = this;
    const aspect = gl.canvas.width / gl.canvas.height;
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.enable(gl.DEPTH_TEST);
    gl.clearColor(background, background, background, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix3fv(this.uniform("view"), false, camera.axes.flat());
    gl.uniform3fv(this.uniform("eye"), camera.eye);
    gl.uniform3f(this.uniform("lens"), 1 / HALF_VIEW / aspect, 1 / HALF_VIEW, camera.distance / 100);
  }

  // A batch with no corners is of axes. They are plain lines, which software draws far quicker than instances,
  // and so the buffers hold each member twice, once for each end.
  run(stage, batches) {
    const { gl } = this;
    gl.uniform1i(this.uniform("stage"), stage);
    for (const { first, count, slot, instances } of batches) {
      const step = count ? 2 : 1;
      const point = (at, size, type, bytes, offset) => {
        gl.vertexAttribPointer(at, size, type, type !== gl.FLOAT, step * bytes, 2 * slot * bytes + offset);
        gl.vertexAttribDivisor(at, count ? 1 : 0);
      };
      gl.bindBuffer(gl.ARRAY_BUFFER, this.places);
      for (const at of [0, 1, 2, 3]) point(2 + at, 3, gl.FLOAT, 48, 12 * at);
      gl.bindBuffer(gl.ARRAY_BUFFER, this.paints);
      for (const at of [0, 1]) point(6 + at, 4, gl.UNSIGNED_BYTE, 8, 4 * at);
      if (count) gl.drawArraysInstanced(gl.TRIANGLES, first, count, instances);
      else gl.drawArrays(gl.LINES, 0, 2 * instances);
    }
  }

  // The member nearest to a point, given in pixels of the page from the canvas's top left corner, or null.
  pick(camera, x, y) {
    const scale = this.gl.drawingBufferWidth / this.gl.canvas.clientWidth;
    const reach = Math.ceil(REACH * scale);
    const side = 2 * reach + 1;
    const corner = [x * scale, this.gl.drawingBufferHeight - y * scale].map((value) => Math.floor(value) - reach);
    const pixels = this.identities(camera, [...corner, side, side]);
    let [found, least] = [null, Infinity];
    for (let at = 0; at < side * side; at++) {
      const number = pixels[4 * at] | (pixels[4 * at + 1] << 8) | (pixels[4 * at + 2] << 16);
      const distance = Math.hypot((at % side) - reach, Math.floor(at / side) - reach);
      if (number && distance < least) [found, least] = [number - 1, distance];
    }
    return found;
  }

  // Drawn off screen, since smoothed edges would blend two members' numbers into that of a third.
  identities(camera, box) {
    const { gl } = this;
    const target = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    const kinds = [[gl.RGBA8, gl.COLOR_ATTACHMENT0], [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT]];
    const layers = kinds.map(([kind, use]) => {
      const layer = gl.createRenderbuffer();
      gl.bindRenderbuffer(gl.RENDERBUFFER, layer);
      gl.renderbufferStorage(gl.RENDERBUFFER, kind, gl.drawingBufferWidth, gl.drawingBufferHeight);
      gl.framebufferRenderbuffer(gl.FRAMEBUFFER, use, gl.RENDERBUFFER, layer);
      return layer;
    });
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(...box);
    this.begin(camera, 0);
    this.run(STAGE.picking, [this.axes, ...this.solids]);
    const pixels = new Uint8Array(4 * box[2] * box[3]);
    gl.readPixels(...box, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    gl.disable(gl.SCISSOR_TEST);
    gl.deleteFramebuffer(target);
    for (const layer of layers) gl.deleteRenderbuffer(layer);
    return pixels;
  }
}
