// Each instance is a member: a prism of unit length, placed by its start, its span and its local y and z.

const STAGE = { solid: 0, axis: 1, picking: 2, chosen: 3 };

const VERTEX_SHADER = `#version 300 es
layout(location = 0) in vec3 corner;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 start;
layout(location = 3) in vec3 span;
layout(location = 4) in vec3 localY;
layout(location = 5) in vec3 localZ;
layout(location = 6) in vec4 paint; // Its alpha is zero where the filters leave the member out.
layout(location = 7) in vec4 identity;
uniform mat3 view;
uniform vec3 eye;
uniform vec3 lens; // The scales across and up, and the nearest depth.
uniform vec2 shift;
uniform vec4 overpaint;
uniform int stage;
flat out vec4 colour;

void main() {
  vec3 seen = (start - eye + corner.x * span + corner.y * localY + corner.z * localZ) * view;
  gl_Position = vec4(seen.xy * lens.xy + shift * seen.z, seen.z - 2.0 * lens.z, seen.z);
  vec3 facing = normal.x * span / max(length(span), 1e-6) + normal.y * localY + normal.z * localZ;
  // The light is mild, so that a shaded face is not taken for the next band of the legend.
  float light = dot(facing * view, vec3(-0.4, 0.8, -0.45));
  colour = vec4(mix(paint.rgb * (1.0 + 0.3 * min(light - 0.3, 0.0)), vec3(1.0), 0.2 * max(light - 0.3, 0.0)), 1.0);
  if (stage == ${STAGE.axis}) colour = vec4(paint.a > 0.0 ? paint.rgb : vec3(0.84), 1.0);
  if (stage == ${STAGE.picking}) colour = identity;
  if (overpaint.a > 0.0) colour = overpaint;
  if (paint.a == 0.0 && (stage == ${STAGE.solid} || stage == ${STAGE.picking})) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
flat in vec4 colour;
out vec4 pixel;

void main() {
  pixel = colour;
}`;

function linkedProgram(gl) {
  const program = gl.createProgram();
  for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
    const shader = gl.createShader(kind);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return gl.getProgramParameter(program, gl.LINK_STATUS) ? program : null;
}
