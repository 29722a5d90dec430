// The 3-D view. fea/report/web_view.py packs its data. It starts when it first scrolls into sight.
(() => {
  "use strict";
  const element = (name) => document.getElementById(`view-${name}`);
  const plot = element("plot");
  const rgb = (colour) => `rgb(${colour})`;
  let data, model, layout, shown, hovered, pressed, picked;
  let drawing = Promise.resolve();

  async function inflated(text) {
    const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
  }

  async function columns(text, Type, count = 1) {
    const bytes = await inflated(text);
    const n = bytes.length / 4;
    const words = new Uint32Array(n);
    for (let i = 0, sum = 0; i < n; i++) {
      words[i] = sum = (sum + (bytes[i] | (bytes[n + i] << 8) | (bytes[2 * n + i] << 16) | (bytes[3 * n + i] << 24))) | 0;
    }
    const values = new Type(words.buffer);
    return Array.from({ length: count }, (_, column) => values.subarray((column * n) / count, ((column + 1) * n) / count));
  }

  function nearest(point) {
    const [x, y, z] = model.points;
    let best = 0;
    const gap = (i) => (x[i] - point[0]) ** 2 + (y[i] - point[1]) ** 2 + (z[i] - point[2]) ** 2;
    for (let i = 1; i < x.length; i++) if (gap(i) < gap(best)) best = i;
    return best;
  }

  // Each value's place on the colour scale, which has a step of its own at one end for singular peaks.
  function colouring(layer, values) {
    const scaled = layer.logarithmic ? Math.log : (value) => value;
    const [low, high] = layer.limits.map(scaled);
    const [start, end] = [layer.offScale === "below" ? 0.04 : 0, layer.offScale === "above" ? 0.96 : 1];
    const stops = layer.colours.map((colour, i) => [start + ((end - start) * i) / (layer.colours.length - 1), rgb(colour)]);
    stops.at(-1)[0] = end;
    if (start > 0) stops.unshift([0, rgb(data.offScale)], [start - 0.008, rgb(data.offScale)]);
    if (end < 1) stops.push([end + 0.008, rgb(data.offScale)], [1, rgb(data.offScale)]);
    const place = (value) => Math.min(1, Math.max(0, start + ((end - start) * (scaled(value) - low)) / (high - low)));
    return { intensity: values.map(place), colorscale: stops, cmin: 0, cmax: 1, showscale: false };
  }

  function showLegend(layer) {
    element("heading").textContent = layer.heading;
    element("bar").style.background = `linear-gradient(to right, ${layer.colours.map(rgb)})`;
    element("bar").replaceChildren(
      ...layer.ticks.map(([share, words]) => {
        const tick = Object.assign(document.createElement("span"), { textContent: words });
        tick.style.left = `${100 * share}%`;
        return tick;
      }),
    );
    element("singular").hidden = !layer.offScale;
    element("singular").firstElementChild.style.background = rgb(data.offScale);
  }

  const valueAt = (node) => `${Number(shown.values[node].toPrecision(3))} ${shown.layer.unit}`.trim();

  function showValue() {
    if (picked === undefined) return;
    const { factor, unit, decimals } = data.length;
    const at = model.points.map((axis, i) => Number(((axis[picked] + data.centre[i]) * factor).toFixed(decimals)));
    const words = { part: data.partNames[model.parts[picked]], place: `(${at.join(", ")}) ${unit}` };
    const where = element("value").dataset.pattern.replace(/\{(\w+)\}/g, (_, key) => words[key]);
    element("value").textContent = `${shown.layer.title}: ${valueAt(picked)}, ${where}`;
  }

  // Only our own words and numbers go to plotly, which would read a user's names as markup.
  function labels() {
    const look = { bgcolor: "white", bordercolor: "#1c2530", arrowcolor: "#1c2530", arrowwidth: 1.2, ay: -55 };
    const label = (node, text, ax) => ({ x: shown.points[0][node], y: shown.points[1][node], z: shown.points[2][node], text, ax, ...look });
    const pin = shown.layer.pin;
    return [...(pin ? [label(nearest(pin.at), pin.words, 50)] : []), ...(picked === undefined ? [] : [label(picked, valueAt(picked), -50)])];
  }

  function camera() {
    const vector = ([x, y, z], length = 1) => ({ x: x * length, y: y * length, z: z * length });
    return { eye: vector(data.eye, data.distance), up: vector(data.up), center: vector([0, 0, 0]) };
  }

  async function draw() {
    const state = data.states[element("state").selectedIndex];
    const layer = state.layers[element("field").selectedIndex];
    const scale = state.scale * element("scale").valueAsNumber;
    const [values] = await columns(layer.values, Float32Array);
    const motion = await columns(state.motion, Float32Array, 3);
    const points = model.points.map((axis, a) => axis.map((value, i) => value + scale * motion[a][i]));
    shown = { layer, values, points };

    const [[x, y, z], [i, j, k]] = [points, model.triangles];
    const lightposition = { x: -300, y: 600, z: 0 };
    const lighting = { ambient: 0.8, diffuse: 0.55, specular: 0, fresnel: 0, facenormalsepsilon: 0, vertexnormalsepsilon: 0 };
    const body = { type: "mesh3d", x, y, z, i, j, k, flatshading: true, lighting, lightposition, hoverinfo: "none", ...colouring(layer, values) };
    const path = (axis) => Array.from(model.creases[0]).flatMap((from, n) => [axis[from], axis[model.creases[1][n]], null]);
    const creases = { type: "scatter3d", mode: "lines", x: path(x), y: path(y), z: path(z), hoverinfo: "skip", line: { color: "#1c2530", width: 1.5 } };
    body.opacity = element("through").checked ? 0.15 : 1;
    const traces = [body, creases];
    if (state.loads && element("loads").checked) {
      const [[x, y, z], [i, j, k]] = [await columns(state.loads.points, Float32Array, 3), await columns(state.loads.triangles, Int32Array, 3)];
      traces.push({ type: "mesh3d", x, y, z, i, j, k, color: data.loadColour, flatshading: true, lighting, lightposition, hoverinfo: "skip" });
    }
    layout.scene.annotations = labels();
    await Plotly.react(plot, traces, layout, { displayModeBar: false, responsive: true });
    element("factor").textContent = state.isShape ? "" : `× ${Number(scale.toPrecision(3))}`;
    showLegend(layer);
    showValue();
    plot.dataset.shown = `${state.title}: ${layer.title}`;
  }

  function chooseState() {
    const { layers, isShape, seeThrough } = data.states[element("state").selectedIndex];
    const field = Math.max(0, Math.min(element("field").selectedIndex, layers.length - 1));
    element("field").replaceChildren(...layers.map((layer) => new Option(layer.title)));
    element("field").selectedIndex = field;
    element("through").checked = seeThrough;
    if (isShape && !element("scale").valueAsNumber) element("scale").value = 1;
  }

  const redraw = () => (drawing = drawing.then(draw));

  async function start() {
    if (!window.DecompressionStream || !document.createElement("canvas").getContext("webgl")) {
      element("failed").hidden = false;
      plot.hidden = true;
      return;
    }
    const library = new TextDecoder().decode(await inflated(element("library").textContent));
    document.head.append(Object.assign(document.createElement("script"), { textContent: library }));
    data = JSON.parse(element("data").textContent);
    model = {
      points: await columns(data.points, Float32Array, 3),
      triangles: await columns(data.triangles, Int32Array, 3),
      creases: await columns(data.creases, Int32Array, 2),
      parts: (await columns(data.parts, Int32Array))[0],
    };
    // One layout for every drawing, since plotly keeps the camera in the first that it is given.
    const axis = () => ({ visible: false, showspikes: false, range: [-data.size, data.size] });
    const scene = { xaxis: axis(), yaxis: axis(), zaxis: axis(), aspectmode: "cube", dragmode: "orbit", camera: camera() };
    layout = { scene, margin: { l: 0, r: 0, t: 0, b: 0 }, showlegend: false };
    chooseState();
    await redraw();

    element("state").onchange = () => (chooseState(), redraw());
    element("field").onchange = element("scale").onchange = element("loads").onchange = element("through").onchange = redraw;
    element("reset").onclick = () => Plotly.relayout(plot, { "scene.camera": camera() });
    // plotly reports the press that starts a drag as a click, so a click is told from a drag here.
    for (const name of ["plotly_hover", "plotly_click"]) plot.on(name, (event) => (hovered = event.points[0].pointNumber));
    plot.on("plotly_unhover", () => (hovered = undefined));
    plot.addEventListener("pointerdown", (event) => (pressed = event), true);
    plot.addEventListener("pointerup", (event) => {
      if (hovered === undefined || !pressed || Math.hypot(event.x - pressed.x, event.y - pressed.y) > 4) return;
      picked = hovered;
      showValue();
      setTimeout(() => Plotly.relayout(plot, { "scene.annotations": labels() }));
    });
  }

  new IntersectionObserver((entries, observer) => {
    if (!entries.some((entry) => entry.isIntersecting)) return;
    observer.disconnect();
    start();
  }).observe(plot);
})();
