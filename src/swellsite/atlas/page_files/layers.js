// The map's layers. A layer is a function that gives its legend, and may give overlays and each place's colour.

const corners = ([west, south, east, north]) => [[south, west], [north, east]];
const converterColours = new Map(data.colours);
const marks = { pane: "marks", interactive: false }; // not a canvas, which Chromium prints opaque
const shapes = (geojson, style, pane = "areas") =>
  L.geoJSON(geojson, { pane, style, pointToLayer: (_, at) => L.circleMarker(at, { pane, radius: 3, ...style }) });
const solid = (color) => ({ color, weight: 0.5, fillOpacity: 1, interactive: false });

function ramp(scale, low, high, words) {
  const stops = Array.from({ length: 11 }, (_, at) => colourAt(scale, at / 10));
  const bar = html("span", { class: "ramp", style: `background: linear-gradient(to right, ${stops})` });
  return [html("span", {}, rough(low), bar, rough(high)), html("span", {}, words)];
}

function byConverter(wecOf, none) {
  const places = scenario().places;
  const estimated = new Set(places.flatMap((place) => place.ranking ?? []).filter((row) => row[1]).map((row) => row[0]));
  const used = data.colours.filter(([wec]) => places.some((place) => wecOf(place) === wec));
  return {
    colour: (place) => converterColours.get(wecOf(place)) ?? "#ffffff",
    legend: [used.map(([wec, colour]) => key(colour, starred(wec, estimated.has(wec)))), none && key("#ffffff", none)],
  };
}

function demandMarks() {
  const points = scenario().points[chosen("scenario")] ?? [];
  const most = points.reduce((largest, point) => Math.max(largest, point.demand_gwh), 0) || 1;
  const dot = (point) => ({ ...marks, radius: 2 + 7 * Math.sqrt(point.demand_gwh / most), color: "#b3261e", weight: 1 });
  const station = { ...marks, radius: 2.5, color: "#000000", weight: 1, fillOpacity: 1 };
  return {
    overlays: [
      ...points.map((point) => L.circleMarker([point.lat, point.lon], dot(point))),
      ...data.thermal.map((point) => L.circleMarker([point.lat, point.lon], station)),
    ],
    legend: [
      points.length > 0 && key("#b3261e44", "demand", "border-radius: 50%"),
      data.thermal.length > 0 && key("#000000", "thermal station", "border-radius: 50%"),
    ],
  };
}

// The chosen share of the plan, by place. Each island's farms are built in their order, the cheapest first.
function builtFarms() {
  const whole = data.stories.find((own) => isChosen(own) && (!byId("island") || own.island === ""));
  const left = new Map(Object.entries(whole?.steps[chosen("share") - 1]?.devices ?? {}));
  const built = new Map();
  for (const place of scenario().places.filter(planAt).sort((a, b) => planAt(a).rank - planAt(b).rank)) {
    const devices = planAt(place).devices.slice(0, left.get(place.island));
    left.set(place.island, left.get(place.island) - devices.length);
    if (devices.length) built.set(place, { ...planAt(place), devices });
  }
  return built;
}

function planLayer() {
  const built = builtFarms();
  const [layer, demand, closed] = [byConverter((place) => built.get(place)?.wec), demandMarks(), closedAreas(0.35)];
  const cable = (ends) => L.polyline(ends.map(([lon, lat]) => [lat, lon]), { ...marks, color: INK, weight: built.size > 30 ? 0.6 : 1.2, opacity: 0.6 });
  return {
    colour: (place) => converterColours.get(built.get(place)?.wec),
    isBold: (place) => built.has(place),
    hidesOthers: true,
    devicesAt: (place) => built.get(place)?.devices,
    overlays: [...closed.overlays, ...[...built.values()].map((farm) => cable(farm.cable)), ...demand.overlays],
    legend: [layer.legend, key(INK, "cable", "height: 1px"), demand.legend, closed.legend],
  };
}

function farmsLayer() {
  const [layer, demand] = [byConverter((place) => place.farm?.wec, "no farm"), demandMarks()];
  const needed = demand.overlays.length > 0 && key("none", "needed; the others are pale", `border: 2px solid ${INK}`);
  return {
    ...layer,
    devicesAt: (place) => place.devices,
    isBold: (place) => place.demand?.[chosen("scenario")]?.needed,
    overlays: demand.overlays,
    legend: [layer.legend, needed, demand.legend],
  };
}

function energyLayer() {
  const farms = scenario().places.flatMap((place) => place.farm ?? []);
  const most = Math.max(1, ...farms.map((farm) => farm.aep_farm));
  return {
    colour: (place) => (place.farm ? colourAt("viridis", place.farm.aep_farm / most) : "#ffffff"),
    devicesAt: (place) => place.devices,
    legend: ramp("viridis", 0, most / 1000, starred("GWh a year", farms.some((farm) => farm.estimated))),
  };
}

const freeLayer = () => ({
  overlays: [shapes(data.usable, solid(ORANGE)), shapes(scenario().free, solid(BLUE))],
  devicesAt: (place) => place.devices,
  legend: [key(BLUE, "free"), key(ORANGE, "of a usable depth, but closed")],
});

function closedAreas(strength) {
  const palette = ["#882255", ORANGE, GREEN, "#332288", "#999933", "#44aa99"];
  const own = Object.entries(scenario().buffers).map(([name, metres], at) => {
    const { title, features, buffers } = data.restrictions[name];
    const [color, words] = [palette[at % palette.length], title + (metres ? `, and ${number(metres)} m round it` : "")];
    const style = { color, opacity: strength, fillOpacity: 0.3 * strength };
    const buffer = buffers.filter(([own]) => own === metres).map(([, area]) => shapes(area, { ...style, weight: 1, dashArray: "3", className: "buffer" }));
    const told = (layer, text) => layer.bindTooltip(() => html("span", {}, text), { sticky: true });
    const named = features.geometries.map((shape, at) =>
      told(shapes(shape, { ...style, weight: 1.5, className: "restricted" }), features.names[at] ? `${features.names[at]} (${words})` : words));
    return [L.featureGroup([...buffer.map((area) => told(area, words)), ...named]), key(color, words, `opacity: ${0.6 * strength + 0.1}`)];
  });
  return { overlays: own.map(([drawn]) => drawn), legend: own.map(([, words]) => words) };
}

const restrictionsLayer = () => (Object.keys(scenario().buffers).length ? closedAreas(1) : { legend: "This scenario has none." });

const levelsOf = async ({ levels }) => new Uint8Array(await unpacked(levels).arrayBuffer());

async function indicatorLayer(indicator, { shape, box } = data.indicators) {
  const { scale, low, high, better } = indicator;
  const levels = await levelsOf(indicator);
  const legend = ramp(scale, low, high, indicator.words + (better ? `; ${better} is better` : ""));
  if (!shape) {
    return { legend, colour: ({ cell_id }) => (levels[cell_id] ? colourAt(scale, (levels[cell_id] - 1) / 254) : "#ffffff") };
  }
  const [height, width] = shape;
  const pixels = new ImageData(width, height);
  levels.forEach((level, at) => {
    const fromTop = (height - 1 - Math.floor(at / width)) * width + (at % width);
    if (level) pixels.data.set([...data.indicators.scales[scale][level - 1], 255], 4 * fromTop);
  });
  const canvas = html("canvas", { width, height });
  canvas.getContext("2d").putImageData(pixels, 0, 0);
  return { legend, overlays: [L.imageOverlay(canvas.toDataURL(), corners(box), { pane: "cells" })] };
}

function potentialLayer() {
  const known = scenario().places.flatMap((place) => place.potential ?? []);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  return {
    colour: ({ potential }) => (potential == null ? "#ffffff" : colourAt("cividis", (potential - low) / (high - low || 1))),
    legend: ramp("cividis", low, high, "Potential of the site; high is better"),
  };
}

const everyPlace = Object.values(data.scenarios).flatMap((own) => own.places);
const hasFarms = everyPlace.some((place) => place.farm);
function indicator(name, words) {
  const own = data.indicators.layers.find((layer) => layer.name === name);
  return own && [name, words ?? own.words, () => indicatorLayer(own)];
}
const grouped = (groups) =>
  Object.entries(groups).map(([label, members]) => [label, members.filter(Boolean)]).filter(([, members]) => members.length);
const mainLayers = grouped({
  Farms: [
    everyPlace.some((place) => place.plan) ? ["plan", "The plan", planLayer] : hasFarms && ["farms", "The best farm at each site", farmsLayer],
  ],
  Waves: [
    indicator("power_annual", "Wave power") ?? indicator("power_mean", "Wave power in a part of the year"),
    data.lattice && ["nearshore", "Wave power near the shore", () => indicatorLayer(data.lattice, data.lattice)],
    indicator("potential", "Overall potential"),
    indicator("hs100", "Waves of a 100-year storm"),
    indicator("accessibility", "Time calm enough for work"),
  ],
  "Room at sea": [data.usable && ["free", "Free areas", freeLayer], data.usable && ["restrictions", "Restrictions", restrictionsLayer]],
});
const isMore = (layer) => layer && !mainLayers.some(([, members]) => members.some(([name]) => name === layer[0]));
const moreLayers = grouped({
  "The papers' method": [
    hasFarms && ["farms", "The best farm at each site", farmsLayer],
    hasFarms && ["farm_energy", "Energy of those farms", energyLayer],
    everyPlace.some((place) => place.best) && ["best", "Best single converter", () => byConverter((place) => place.best, "none")],
    everyPlace.some((place) => place.box && place.potential != null) && ["site_potential", "Potential of the sites", potentialLayer],
  ].filter(isMore),
  Indicators: data.indicators.layers.map(({ name }) => indicator(name)).filter(isMore),
});
const layers = new Map([...mainLayers, ...moreLayers].flatMap(([, members]) => members.map(([name, , make]) => [name, make])));
const offer = (groups) =>
  byId("layer").append(...groups.map(([label, members]) => html("optgroup", { label }, members.map(([value, words]) => html("option", { value }, words)))));
offer(mainLayers);
byId("more").addEventListener("click", () => {
  offer(moreLayers);
  byId("more").remove();
  byId("layer").focus();
});
