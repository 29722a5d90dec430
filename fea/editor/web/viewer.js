// The 3-D view: its camera, its section, and what lies under the pointer. It shows one body at a time.
// A body has `group`, `centre`, `extent` and `labels`, and `found(raycaster, isKept, pixel)` for picking.

import { drawLabels } from "./labels.js";
import { $, button, fill, t } from "./page.js";
import * as three from "./vendor/three.js";

const CLICK = 5; // pixels that the pointer may move before it is a drag
const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
export const vector = (numbers) => new three.Vector3(...numbers);
export const section = [new three.Plane(vector(AXES.x), 1e30)]; // which every body's materials are clipped by

export class Viewer {
  constructor({ onClick, onHover }) {
    this.canvas = $("viewport").querySelector("canvas");
    this.renderer = new three.WebGLRenderer({ canvas: this.canvas, antialias: true, alpha: true });
    this.renderer.localClippingEnabled = true;
    this.camera = new three.OrthographicCamera();
    const lamp = new three.DirectionalLight(0xffffff, 1.7);
    lamp.position.set(0.35, 0.6, 1);
    this.camera.add(lamp, lamp.target);
    this.scene = new three.Scene().add(this.camera, new three.AmbientLight(0xffffff, 1.3));
    this.centre = vector([0, 0, 0]);
    this.extent = vector([1, 1, 1]);
    this.turnUp([0, 0, 1]);
    new ResizeObserver(() => this.draw()).observe($("viewport"));
    $("up").onchange = () => (this.turnUp(AXES[$("up").value]), this.look());
    $("section").onchange = $("depth").oninput = () => this.cut();

    let pressed, moved;
    this.canvas.addEventListener("pointerdown", (event) => (pressed = event));
    this.canvas.addEventListener("pointerup", (event) => {
      const isClick = pressed && Math.hypot(event.x - pressed.x, event.y - pressed.y) < CLICK;
      if (isClick && event.button === 0) onClick(this.under(event));
    });
    this.canvas.addEventListener("pointermove", (event) => {
      if (event.buttons) return;
      if (!moved) requestAnimationFrame(() => (onHover(this.under(moved)), (moved = null)));
      moved = event;
    });
    this.canvas.addEventListener("pointerleave", () => requestAnimationFrame(() => onHover(null)));
  }

  addButtons() {
    const sides = Object.entries(AXES).flatMap(([name, axis]) => [
      [`+${name}`, axis],
      [`−${name}`, axis.map((n) => -n)],
    ]);
    const from = ([side, axis]) =>
      button(side, () => this.look(vector(axis)), { title: t("Look from {side}", { side }) });
    fill(
      $("views"),
      button(t("Overview"), () => this.look()),
      sides.map(from),
    );
  }

  // The camera stays where it is for a body of about the same place and size. `up` counts for the first body alone.
  show(body, up) {
    if (this.body) this.scene.remove(this.body.group);
    this.body = body;
    if (body) {
      this.scene.add(body.group);
      const isMoved = body.centre.distanceTo(this.centre) + body.extent.distanceTo(this.extent) > 0.3 * this.size;
      this.camera.position.add(this.centre).sub(body.centre);
      this.controls.target.add(this.centre).sub(body.centre);
      [this.centre, this.extent] = [body.centre, body.extent];
      if (up && !this.halves) this.turnUp(up);
      if (isMoved || !this.halves) this.look();
    }
    this.draw();
  }

  get size() {
    return this.extent.length();
  }

  turnUp(up) {
    this.controls?.dispose();
    this.camera.up.copy(vector(up).normalize());
    $("up").selectedIndex = up.map(Math.abs).indexOf(Math.max(...up.map(Math.abs)));
    this.controls = new three.OrbitControls(this.camera, this.canvas);
    this.controls.zoomToCursor = true;
    this.controls.addEventListener("change", () => this.draw());
  }

  // From a side, or else from above a corner, with the whole body in sight.
  look(side) {
    const { camera } = this,
      up = camera.up;
    const right = vector(Math.abs(up.x) > 0.9 ? AXES.y : AXES.x)
      .projectOnPlane(up)
      .normalize();
    const front = right.clone().cross(up);
    side ??= right.multiplyScalar(0.6).add(front).addScaledVector(up, 0.7);
    // Straight along `up`, the picture would have no top.
    camera.position
      .copy(side)
      .addScaledVector(front, 1e-4)
      .setLength(3 * this.size);
    this.controls.target.set(0, 0, 0);
    Object.assign(camera, { zoom: 1, near: 0, far: 6 * this.size });
    this.controls.update();
    camera.updateMatrixWorld();
    const reach = (column) => {
      const { x, y, z } = new three.Vector3().setFromMatrixColumn(camera.matrixWorld, column);
      const marked = (this.body?.labels ?? []).map(({ at }) => Math.abs(at.dot(vector([x, y, z]))));
      return Math.max(this.extent.dot(vector([x, y, z].map(Math.abs))) / 2, ...marked) + 0.1 * this.size;
    };
    this.halves = [reach(0), reach(1)];
    this.cut();
  }

  // It takes away the side that faces the camera.
  cut() {
    const axis = AXES[$("section").value],
      [plane] = section;
    $("depth").hidden = !axis;
    plane.constant = 1e30;
    if (axis) {
      const side = Math.sign(vector(axis).dot(this.camera.position)) || 1;
      plane.set(vector(axis).multiplyScalar(-side), (side * $("depth").value * this.extent.dot(vector(axis))) / 2);
    }
    this.draw();
  }

  under(event) {
    if (!this.body) return null;
    const box = this.canvas.getBoundingClientRect(),
      raycaster = new three.Raycaster();
    const [x, y] = [(event.x - box.x) / box.width, (event.y - box.y) / box.height];
    raycaster.setFromCamera(new three.Vector2(2 * x - 1, 1 - 2 * y), this.camera);
    const pixel = (2 * this.camera.top) / this.camera.zoom / box.height;
    const hit = this.body.found(raycaster, (point) => section[0].distanceToPoint(point) >= 0, pixel);
    return hit ? { ...hit, at: hit.point.clone().add(this.centre).toArray() } : null;
  }

  draw() {
    this.frame ??= requestAnimationFrame(() => {
      this.frame = null;
      const { camera, renderer } = this,
        { clientWidth: width, clientHeight: height } = $("viewport");
      const [wide, high] = this.halves ?? [1, 1];
      const top = Math.max(high, (wide * height) / width),
        right = (top * width) / height;
      Object.assign(camera, { top, bottom: -top, right, left: -right }).updateProjectionMatrix();
      if (this.drawnAt !== (this.drawnAt = `${width} ${height} ${devicePixelRatio}`)) {
        renderer.setDrawingBufferSize(width, height, devicePixelRatio);
      }
      this.body?.prepare?.((2 * top) / camera.zoom / height, Boolean($("section").value));
      renderer.render(this.scene, camera);
      drawLabels(this.body?.labels ?? [], this.body?.symbols?.userData.along ?? [], camera, width, height);
    });
  }
}

// Indexed by part: its triangles, as a geometry that shares `attributes` with the other parts.
export function partGeometries(attributes, triangles, partOf, count) {
  const corners = Array.from({ length: count }, () => []);
  for (let at = 0; at < triangles.length; at += 3) corners[partOf(at / 3)].push(...triangles.subarray(at, at + 3));
  return corners.map((own) => Object.assign(new three.BufferGeometry().setIndex(own), { attributes }));
}

// Its faces lie a little behind the lines that are drawn on them.
export function surfaceMaterial(settings) {
  const behind = { polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
  return new three.MeshLambertMaterial({ side: three.DoubleSide, clippingPlanes: section, ...behind, ...settings });
}

export function discard(group) {
  group?.removeFromParent().traverse((object) => (object.geometry?.dispose(), object.material?.dispose()));
}
