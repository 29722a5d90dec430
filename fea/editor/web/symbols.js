// Supports and loads as arrows, cones and blocks. Where the model hides one, it shows through faintly.

import * as three from "./vendor/three.js";
import { vector } from "./viewer.js";

export const COLOURS = { support: "#0072b2", load: "#c45000" };
const ARROW = 0.09; // of the model's size

export function symbolsOf(symbols, centre, size, up) {
  const group = new three.Group(),
    length = ARROW * size,
    place = (at) => vector(at).sub(centre);
  group.userData.along = []; // points of the arrows, for labels to keep clear of
  for (const symbol of symbols) {
    const color = COLOURS[symbol.role],
      faint = { color, transparent: true, opacity: 0.4, depthTest: false };
    const materials = [new three.MeshLambertMaterial({ color }), new three.MeshBasicMaterial(faint)];
    const add = (geometry, at, way = up, scale = 1) => {
      for (const material of materials) {
        const mesh = new three.Mesh(geometry, material);
        mesh.position.copy(at);
        mesh.scale.setScalar(scale);
        mesh.quaternion.setFromUnitVectors(vector([0, 1, 0]), way);
        group.add(mesh);
      }
    };
    // Each has its tip at the origin, and points along y.
    const cone = (high, wide) => new three.ConeGeometry(wide, high, 16).translate(0, -high / 2, 0);
    const head = cone(0.28 * length, 0.09 * length);
    const shaft = new three.CylinderGeometry(0.025 * length, 0.025 * length, 0.75 * length, 8).translate(
      0,
      -0.625 * length,
      0,
    );
    for (const [arrows, heads] of [
      [symbol.arrows, [0]],
      [symbol.twists, [0, 0.22]],
    ]) {
      for (const { at, way, pulls, size } of arrows) {
        const along = vector(way),
          scale = 0.3 + 0.7 * size,
          tip = place(at).addScaledVector(along, pulls ? scale * length : 0);
        add(shaft, tip, along, scale);
        group.userData.along.push(
          ...[0, 0.33, 0.67, 1].map((share) => tip.clone().addScaledVector(along, -share * scale * length)),
        );
        for (const back of heads) add(head, tip.clone().addScaledVector(along, -back * length), along, scale);
      }
    }
    const width = length * (symbol.points.length <= 12 ? 0.3 : 0.12);
    const glyphs = {
      block: () => new three.BoxGeometry(width, width, width),
      cone: () => cone(1.2 * width, 0.6 * width),
    };
    const glyph = glyphs[symbol.glyph]?.() ?? new three.SphereGeometry(width / 2, 16, 12);
    for (const at of symbol.points) add(glyph, place(at));
    const patch = new three.BufferGeometry().setFromPoints(symbol.triangles.flat().map(place));
    const paint = { color, transparent: true, opacity: 0.45, side: three.DoubleSide, depthWrite: false };
    group.add(new three.Mesh(patch, new three.MeshBasicMaterial(paint)));
    const lines = new three.BufferGeometry().setFromPoints(symbol.lines.flat().map(place));
    group.add(new three.LineSegments(lines, new three.LineBasicMaterial({ color, depthTest: false })));
  }
  return group;
}
