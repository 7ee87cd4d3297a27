// A perspective camera that orbits a target, with Z upwards.

const HALF_VIEW = Math.tan(Math.PI / 12);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const moved = (point, direction, by) => point.map((value, axis) => value + by * direction[axis]);

class Camera {
  turn = 0.95;
  tilt = 0.42;
  target = [0, 0, 0];
  distance = 10;

  // To the right, up, and ahead.
  get axes() {
    const [c, s] = [Math.cos(this.turn), Math.sin(this.turn)];
    const [level, steep] = [Math.cos(this.tilt), Math.sin(this.tilt)];
    return [[s, -c, 0], [c * steep, s * steep, level], [c * level, s * level, -steep]];
  }

  get eye() {
    return moved(this.target, this.axes[2], -this.distance);
  }

  orbit(right, down) {
    this.turn -= 4 * right;
    this.tilt = clamp(this.tilt + 4 * down, -Math.PI / 2, Math.PI / 2);
  }

  // Here and in orbit, the steps are shares of the picture's height.
  pan(right, down) {
    const [across, up] = this.axes;
    const height = 2 * HALF_VIEW * this.distance;
    this.target = moved(moved(this.target, across, -right * height), up, down * height);
  }

  // The point that lies this far from the middle of the picture stays where it is.
  zoom(factor, right = 0, down = 0) {
    const distance = clamp(this.distance * factor, 0.2, 1e8);
    const share = distance / this.distance - 1;
    this.pan(right * share, down * share);
    this.distance = distance;
  }

  frame(points, aspect, margin) {
    const axes = this.axes;
    const seen = points.map((point) => axes.map((axis) => dot(axis, point)));
    const most = (measure) => seen.reduce((found, point) => Math.max(found, measure(point)), -Infinity);
    const slopes = [(HALF_VIEW * aspect) / margin, HALF_VIEW / margin];
    // Each pair of the view's side planes is pushed against the points, and the eye is where they meet.
    const [across, up] = slopes.map((slope, axis) => {
      const [high, low] = [1, -1].map((side) => most((point) => side * point[axis] - slope * point[2]));
      return { middle: (high - low) / 2, depth: -(high + low) / (2 * slope) };
    });
    const [nearest, farthest] = [-most((point) => -point[2]), most((point) => point[2])];
    const middle = [across.middle, up.middle, (nearest + farthest) / 2];
    this.target = axes.reduce((point, axis, index) => moved(point, axis, middle[index]), [0, 0, 0]);
    this.distance = middle[2] - Math.min(across.depth, up.depth, nearest - 2);
  }
}
