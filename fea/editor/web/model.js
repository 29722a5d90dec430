// The model as a body of the viewer: its parts, edges and nodes, each painted by the target that it belongs to.

import { floats, integers } from "./api.js";
import { COLOURS, symbolsOf } from "./symbols.js";
import * as three from "./vendor/three.js";
import { discard, partGeometries, section, surfaceMaterial, vector } from "./viewer.js";

const GREYS = ["#c3cad2", "#b5c4bd", "#cdc5b9", "#bcbccd", "#aebfcb", "#c9bec4"].map((each) => new three.Color(each));
const PAINTS = { support: "#4a9fd4", load: "#fbc690", joint: "#cf93c8", chosen: "#ffe14d", pointed: "#8fe3c0" };
const EDGE = new three.Color("#39434e");
const NODE = 4.5,
  REACH = 7; // pixels: a node's radius, and how near to it or to an edge a click must be
const MOST_NAMED = 40; // nodes

export class Model {
  constructor(drawing) {
    Object.assign(this, { drawing, centre: vector(drawing.centre), extent: vector(drawing.extent), labels: [] });
    this.group = new three.Group();
    this.addSurfaces();
    this.addLines();
    this.caps = drawing.closed ? this.parts.map((part) => this.cap(part)) : [];
    this.nodes = drawing.nodes.map(({ name, at, target }) => {
      const ball = new three.Mesh(
        new three.SphereGeometry(1, 12, 8),
        new three.MeshBasicMaterial({ depthTest: false }),
      );
      ball.position.copy(vector(at).sub(this.centre));
      this.group.add(Object.assign(ball, { name, target, renderOrder: 3 }));
      return ball;
    });
  }

  addSurfaces() {
    const { drawing } = this,
      triangles = integers(drawing.triangles),
      parts = integers(drawing.parts);
    const whole = new three.BufferGeometry().setIndex(new three.BufferAttribute(new Uint32Array(triangles), 1));
    whole.setAttribute("position", new three.BufferAttribute(floats(drawing.points), 3)).computeVertexNormals();
    this.targets = integers(drawing.targets);
    this.pointParts = new Int32Array(this.targets.length);
    triangles.forEach((point, at) => (this.pointParts[point] = parts[Math.floor(at / 3)]));
    this.colours = new three.BufferAttribute(new Float32Array(3 * this.targets.length), 3);
    const attributes = { ...whole.attributes, color: this.colours };
    const material = surfaceMaterial({ vertexColors: true, flatShading: !drawing.smooth });
    const geometries = partGeometries(attributes, triangles, (row) => parts[row], drawing.partNames.length);
    this.parts = geometries.map((each, at) =>
      Object.assign(new three.Mesh(each, material), { name: drawing.partNames[at] }),
    );
    this.group.add(...this.parts);
  }

  addLines() {
    const position = new three.BufferAttribute(floats(this.drawing.lines), 3),
      ends = this.parts.map(() => []);
    this.lineTargets = integers(this.drawing.lineTargets);
    this.lineColours = new three.BufferAttribute(new Float32Array(position.array.length), 3);
    integers(this.drawing.lineParts).forEach((part, line) => ends[part].push(2 * line, 2 * line + 1));
    const material = new three.LineBasicMaterial({ vertexColors: true, clippingPlanes: section });
    const attributes = { position, color: this.lineColours };
    this.parts.forEach((part, at) => {
      part.add(
        new three.LineSegments(Object.assign(new three.BufferGeometry().setIndex(ends[at]), { attributes }), material),
      );
    });
  }

  // Through a section one sees the backs of a solid's far faces. In one flat colour they pass for the cut.
  cap(part) {
    const material = new three.MeshBasicMaterial({ color: "#6b7682", side: three.BackSide, clippingPlanes: section });
    return part.add(new three.Mesh(part.geometry, material)).children.at(-1);
  }

  // `painted` has the targets for each key of PAINTS, and a later one covers an earlier.
  paint(painted) {
    const paints = new Map();
    for (const [name, colour] of Object.entries(PAINTS)) {
      const paint = new three.Color(colour);
      for (const target of painted[name] ?? []) paints.set(target, paint);
    }
    const grey = (point) => GREYS[this.drawing.smooth ? this.pointParts[point] % GREYS.length : 0];
    this.targets.forEach((target, point) => (paints.get(target) ?? grey(point)).toArray(this.colours.array, 3 * point));
    this.lineTargets.forEach((target, line) => {
      for (const end of [0, 3]) (paints.get(target) ?? EDGE).toArray(this.lineColours.array, 6 * line + end);
    });
    for (const node of this.nodes) {
      node.material.color.copy(paints.get(node.target) ?? EDGE);
      node.swell = paints.has(node.target) ? 1.5 : 1;
    }
    this.colours.needsUpdate = this.lineColours.needsUpdate = true;
    this.thicken(paints);
  }

  // A line is only ever one pixel wide, so a painted edge gets a rod.
  thicken(paints) {
    discard(this.rods);
    this.group.add((this.rods = new three.Group()));
    this.lineTargets.forEach((target, line) => {
      if (!paints.has(target)) return;
      const ends = this.parts[0].children[0].geometry.attributes.position;
      const [start, end] = [0, 1].map((side) => new three.Vector3().fromBufferAttribute(ends, 2 * line + side));
      const radius = 0.004 * this.extent.length(),
        material = new three.MeshBasicMaterial({ color: paints.get(target) });
      const rod = new three.Mesh(new three.CylinderGeometry(radius, radius, start.distanceTo(end), 6), material);
      rod.position.lerpVectors(start, end, 0.5);
      rod.quaternion.setFromUnitVectors(vector([0, 1, 0]), end.sub(start).normalize());
      this.rods.add(rod);
    });
  }

  mark(symbols, up) {
    discard(this.symbols);
    this.group.add((this.symbols = symbolsOf(symbols, this.centre, this.extent.length(), vector(up).normalize())));
    const named = this.nodes.length <= MOST_NAMED ? this.nodes : [];
    this.labels = [
      ...symbols.map(({ anchor, label, role }) => ({
        at: vector(anchor).sub(this.centre),
        words: label,
        colour: COLOURS[role],
      })),
      ...named.map((node) => ({ at: node.position, words: node.name, colour: "#39434e", isMinor: true })),
    ];
  }

  hide(names) {
    for (const part of this.parts) part.visible = !names.has(part.name);
  }

  prepare(pixel, isCut) {
    for (const cap of this.caps) cap.visible = isCut;
    for (const node of this.nodes) node.scale.setScalar(NODE * pixel * (node.swell ?? 1));
  }

  // A node comes before the member that it lies in, and an edge before its face.
  found(raycaster, isKept, pixel) {
    const { ray } = raycaster,
      reach = REACH * pixel,
      shown = this.parts.filter((part) => part.visible);
    const rank = (node) =>
      Math.round(ray.distanceToPoint(node.position) / pixel) + node.position.distanceTo(ray.origin) / 1e9;
    const near = this.nodes.filter((node) => ray.distanceToPoint(node.position) < reach && isKept(node.position));
    const [node] = near.sort((one, other) => rank(one) - rank(other));
    if (node) return { target: node.target, point: node.position, name: node.name };
    const face = raycaster.intersectObjects(shown, false).find((hit) => isKept(hit.point));
    if (this.caps[0]?.visible && face?.face.normal.dot(ray.direction) > 0) return null;
    raycaster.params.Line.threshold = reach;
    const lines = this.lineTargets[0] >= 0 ? raycaster.intersectObjects(shown.map((part) => part.children[0])) : [];
    const edge = lines.find((hit) => isKept(hit.point) && !(hit.distance > face?.distance + 3 * reach));
    if (edge) {
      const target = this.lineTargets[edge.object.geometry.index.getX(edge.index) / 2];
      return { target, point: edge.point, part: edge.object.parent.name };
    }
    return face && { target: this.targets[face.face.a], point: face.point, part: face.object.name };
  }

  whole(target) {
    return this.drawing.together.find((group) => group.includes(target)) ?? [target];
  }

  targetsOf(part) {
    const number = this.drawing.partNames.indexOf(part);
    return new Set(this.targets.filter((_, point) => this.pointParts[point] === number));
  }
}
