// A field of the results as a body of the viewer, with its legend.

import { floats, integers } from "./api.js";
import { $, fill, h, t } from "./page.js";
import * as three from "./vendor/three.js";
import { partGeometries, section, surfaceMaterial, vector } from "./viewer.js";

const rgb = (colour) => `rgb(${colour.join(",")})`;

export class Field {
  // `surface` is the same for every layer. The motion is drawn `scale` times as large.
  constructor(surface, layer, scale) {
    const points = floats(surface.points),
      motion = floats(layer.motion),
      covers = layer.covers && integers(layer.covers);
    const box = new three.BufferGeometry().setAttribute("position", new three.BufferAttribute(points, 3));
    box.computeBoundingBox();
    Object.assign(this, { layer, centre: vector(surface.centre), extent: box.boundingBox.getSize(vector([0, 0, 0])) });
    this.values = new three.BufferAttribute(floats(layer.values), 1);
    this.points = box.attributes.position;
    const position = new three.BufferAttribute(
      points.map((value, at) => value + scale * motion[at]),
      3,
    );
    const [map, uv] = this.colouring();
    const parts = integers(surface.parts);
    let triangles = integers(surface.triangles);
    if (covers)
      triangles = triangles.filter((_, at, all) => [0, 1, 2].every((corner) => covers[all[at - (at % 3) + corner]]));
    const geometries = partGeometries(
      { position, uv },
      triangles,
      (row) => parts[triangles[3 * row]],
      surface.partNames.length,
    );
    const material = surfaceMaterial({ map, flatShading: true });
    const ink = new three.LineBasicMaterial({ color: "#1c2530", clippingPlanes: section });
    const creases = geometries.map(() => []);
    for (const point of integers(surface.creases)) creases[parts[point]].push(point);
    this.parts = geometries.map((geometry, at) => {
      const edges = new three.BufferGeometry().setIndex(creases[at]).setAttribute("position", position);
      return Object.assign(new three.Mesh(geometry, material).add(new three.LineSegments(edges, ink)), {
        name: surface.partNames[at],
      });
    });
    this.group = new three.Group().add(...this.parts);
    this.labels = layer.pin
      ? [{ at: this.moved(vector(layer.pin.at).sub(this.centre), position), words: layer.pin.words, colour: "#1c2530" }]
      : [];
  }

  // A strip of the scale's colours, with one more at each end for what lies beyond it; and each point's place on it.
  colouring() {
    const { colours, limits, logarithmic, offScale } = this.layer;
    const beyond = (isAbove, usual) => (offScale && offScale.above === isAbove ? offScale.colour : usual);
    const strip = [beyond(false, colours[0]), ...colours, beyond(true, colours.at(-1))];
    const map = new three.DataTexture(new Uint8Array(strip.flatMap((colour) => [...colour, 255])), strip.length, 1);
    Object.assign(map, { colorSpace: three.SRGBColorSpace, needsUpdate: true });
    const scaled = logarithmic ? Math.log : Number,
      [low, high] = limits.map(scaled),
      uv = new Float32Array(2 * this.values.count);
    this.values.array.forEach((value, point) => {
      const share = Math.max(-1, Math.min((scaled(value) - low) / (high - low), 2));
      uv[2 * point] = (1.01 + share * (colours.length - 0.02)) / strip.length;
    });
    return [map, new three.BufferAttribute(uv, 2)];
  }

  // As far as the nearest point of the surface has moved.
  moved(at, position) {
    const point = vector([0, 0, 0]);
    let nearest = 0,
      least = Infinity;
    for (let row = 0; row < this.points.count; row++) {
      const distance = point.fromBufferAttribute(this.points, row).distanceToSquared(at);
      if (distance < least) [nearest, least] = [row, distance];
    }
    return at.sub(point.fromBufferAttribute(this.points, nearest)).add(point.fromBufferAttribute(position, nearest));
  }

  hide(names) {
    for (const part of this.parts) part.visible = !names.has(part.name);
  }

  // The value at the nearest node, and where that is before it moves.
  found(raycaster, isKept) {
    const hit = raycaster
      .intersectObjects(
        this.parts.filter((part) => part.visible),
        false,
      )
      .find((each) => isKept(each.point));
    if (!hit) return null;
    const weights = hit.barycoord.toArray(),
      node = hit.face["abc"[weights.indexOf(Math.max(...weights))]];
    const value = this.values.getX(node),
      shown = Number.isFinite(value) ? Number(value.toPrecision(3)) : "∞";
    const point = vector([0, 0, 0]).fromBufferAttribute(this.points, node);
    return { point, part: hit.object.name, reading: `${shown} ${this.layer.unit}`.trim() };
  }

  drawLegend() {
    const { heading, colours, ticks, offScale } = this.layer,
      scale = h("div", { className: "scale" }),
      swatch = h("i");
    scale.style.background = `linear-gradient(to right, ${colours.map(rgb).join(",")})`;
    for (const [share, words] of ticks) scale.appendChild(h("span", {}, words)).style.left = `${100 * share}%`;
    if (offScale) swatch.style.background = rgb(offScale.colour);
    fill($("legend"), h("b", {}, heading), scale, offScale && h("small", {}, swatch, t("singular, off the scale")));
  }
}
