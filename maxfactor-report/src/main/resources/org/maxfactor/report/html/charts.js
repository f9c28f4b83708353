// Draws each element that has a data-chart attribute; Chart.java says what that holds.
// Labels come from users' files, so they reach the page through textContent and ECharts' SVG text only.
(() => {
  'use strict';

  // Okabe and Ito's colours. Dashes and symbols repeat the distinction, for readers and printers without colour.
  const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#222222', '#e69f00', '#cc79a7', '#56b4e9'];
  const DASHES = [[], [7, 4], [2, 3], [10, 3, 2, 3], [4, 2], [14, 4]];
  const SYMBOLS = ['circle', 'diamond', 'rect', 'triangle'];
  const OUTLINES = {
    circle: 'M11 7a4 4 0 1 0 8 0a4 4 0 1 0-8 0', diamond: 'M15 2l5 5l-5 5l-5-5z',
    rect: 'M11 3h8v8h-8z', triangle: 'M15 2l5 10h-10z',
  };
  const SOFT = '#535d69';
  const GAP = [null, null];

  const colour = series => COLOURS[series.style % COLOURS.length];
  const dashes = series => DASHES[series.style % DASHES.length];
  const symbol = series => SYMBOLS[series.style % SYMBOLS.length];
  const known = x => x !== null && x !== undefined;

  function number(x) {
    if (!known(x)) return 'none';
    const size = Math.abs(x);
    if (size !== 0 && (size < 1e-5 || size >= 1e15)) return Number(x.toPrecision(4)).toExponential();
    return x.toLocaleString('en-US', size >= 1000 ? {maximumFractionDigits: 0} : {maximumSignificantDigits: 4});
  }

  function tick(x) {
    const size = Math.abs(x);
    return size >= 1e3 && size < 1e15
      ? x.toLocaleString('en-US', {notation: 'compact', maximumSignificantDigits: 5})
      : size !== 0 && size < 0.99e-4 ? Number(x.toPrecision(4)).toExponential() : number(x);
  }

  function element(tag, text) {
    const node = document.createElement(tag);
    node.textContent = text;
    return node;
  }

  // Returns the exponents of ten between which a log axis runs.
  function decades(axis, values) {
    const positive = values.filter(x => x > 0);
    const low = known(axis.floor) ? axis.floor : positive.reduce((a, b) => Math.min(a, b));
    const high = known(axis.floor) ? 1 : positive.reduce((a, b) => Math.max(a, b));
    return [Math.floor(Math.log10(low) + 1e-9), Math.ceil(Math.log10(high) - 1e-9)];
  }

  function axes(axis, values, vertical, width) {
    const common = {
      name: axis.name, nameLocation: vertical ? 'end' : 'middle', nameGap: vertical ? 12 : 24,
      nameTextStyle: {color: SOFT, fontSize: 11}, axisLine: {show: !vertical, onZero: false, lineStyle: {color: '#99a3ae'}},
      axisLabel: {color: SOFT, fontSize: 11, hideOverlap: true}, splitLine: {lineStyle: {color: '#e9ecf0'}},
    };
    if (vertical) common.name = '';
    if (axis.labels.length) {
      // The series lie on a hidden axis of numbers, where they can stand beside one another within a label's slot.
      const room = vertical ? Math.min(190, 0.4 * width) : 80;
      return [
        {type: 'value', show: false, axisLabel: {show: false}, inverse: vertical, min: -0.5, max: axis.labels.length - 0.5},
        {
          ...common, type: 'category', data: axis.labels, inverse: vertical, position: vertical ? 'left' : 'bottom',
          axisTick: {show: !vertical, alignWithLabel: true}, axisPointer: {show: false},
          axisLabel: {
            ...common.axisLabel, interval: vertical ? 0 : 'auto',
            formatter: label => echarts.format.truncateText(label, room, '11px sans-serif', '…'),
          },
        },
      ];
    }
    const scale = {...common, axisLabel: {...common.axisLabel, formatter: tick}, axisTick: {show: !vertical}};
    if (axis.scale === 'log') {
      const [min, max] = decades(axis, values);
      // The series are given as logarithms, because ECharts' own log axis rounds an end such as 0.001 to zero.
      const axisLabel = {...scale.axisLabel, formatter: exponent => tick(10 ** exponent)};
      return [{...scale, axisLabel, type: 'value', min, max, interval: Math.ceil((max - min) / 6)}];
    }
    if (axis.scale === 'fraction') return [{...scale, type: 'value', min: 0, max: 1, interval: 0.25}];
    return [{...scale, type: 'value', scale: axis.scale === 'free', splitNumber: vertical ? 4 : Math.round(width / 110)}];
  }

  // Returns the outline of a band: one closed loop for each run of periods, each period a step.
  function loops(points) {
    const runs = [[]];
    points.forEach(p => known(p[2]) ? runs[runs.length - 1].push(p) : runs.push([]));
    const edge = (run, k) => run.flatMap(p => [[p[0] - 0.5, p[k]], [p[0] + 0.5, p[k]]]);
    return runs.filter(run => run.length).flatMap(run => [...edge(run, 3), ...edge(run, 2).reverse(), GAP]);
  }

  function layers(spec, series, width) {
    // Zero has no place on a log axis: the line leaves the chart at its foot.
    const along = (axis, x) => axis.scale === 'log' && known(x) ? Math.log10(Math.max(x, 1e-300)) : x;
    const place = ([base, value]) => {
      const pair = [along(spec.base, base), along(spec.value, value)];
      return spec.sideways ? pair.reverse() : pair;
    };
    const line = (points, style, more) => ({
      type: 'line', data: points.map(place), showSymbol: false, symbol: 'none', silent: true,
      zlevel: 0, // Without it, this version of ECharts warns when the pointer is on a line.
      lineStyle: {color: colour(series), width: 1.5, ...style}, ...more,
    });
    const dots = (points, shape, size, style) => ({
      type: 'scatter', data: points.filter(p => known(p[1])).map(place), symbol: shape, symbolSize: size, z: 5,
      itemStyle: {color: colour(series), opacity: 1, ...style},
    });
    const slot = spec.sideways ? 20 : width / Math.max(1, spec.base.labels.length);
    const size = Math.max(3, Math.min(7, slot / 2.4));
    const points = series.points;
    switch (series.mark) {
      case 'curve':
        return [line(points, {width: 2, type: dashes(series).length ? dashes(series) : 'solid'})];
      case 'path':
        return [line(points), dots(points, 'circle', size - 1)];
      case 'band':
        return [
          line(loops(points), {width: 0}, {areaStyle: {color: colour(series), opacity: 0.18}}),
          line(points, {width: 1, opacity: 0.7}),
        ];
      case 'flag':
        return [dots(points, 'diamond', size + 4)];
      case 'bar':
        return [{
          type: 'bar', data: points.map(place), itemStyle: {color: colour(series)}, barMaxWidth: 12, barGap: '10%',
          [spec.sideways ? 'yAxisIndex' : 'xAxisIndex']: 1,
        }];
      case 'span':
        return [line(points.flatMap(p => [[p[0], p[2]], [p[0], p[3]], GAP]), {width: 13, cap: 'butt'})];
      case 'tail':
        return [
          line(points.flatMap(p => [[p[0], p[1]], [p[2], p[1]], GAP]), {width: 1}),
          dots(points, 'circle', 9),
          dots(points.map(p => [p[2], p[1]]), 'triangle', 10, {color: '#fff', borderColor: colour(series), borderWidth: 2}),
        ];
      default: {
        const peers = spec.series.filter(other => other.mark === 'dot');
        const shift = 0.34 * (peers.indexOf(series) - (peers.length - 1) / 2);
        const moved = points.map(([base, ...rest]) => [base + shift, ...rest]);
        return [
          line(moved.flatMap(p => [[p[0], p[2]], [p[0], p[3]], GAP])),
          dots(moved, symbol(series), size + (series.style % 2) * 2),
        ];
      }
    }
  }

  function tooltip(spec, pointer) {
    const at = spec.base.scale === 'log' ? 10 ** pointer : pointer;
    const labelled = spec.base.labels.length > 0;
    const distance = p => Math.abs(spec.base.scale === 'log' ? Math.log(p[0] / at) : p[0] - at);
    const box = element('div', '');
    box.className = 'tip';
    const position = Math.min(Math.max(0, Math.round(at - 1e-9)), spec.base.labels.length - 1);
    box.append(element('div', labelled ? spec.base.labels[position] : `${spec.base.name}: ${number(at)}`));
    for (const series of spec.series) {
      if (series.mark === 'tail') {
        series.points.filter(p => p[0] === at || p[2] === at).forEach(p => box.append(element(
          'div', `${series.name}: value at risk ${number(p[0])}, expected shortfall ${number(p[2])}`)));
        continue;
      }
      const point = labelled
        ? series.points.find(p => p[0] === position)
        : series.points.reduce((a, b) => distance(b) < distance(a) ? b : a);
      if (point) {
        const interval = known(point[2]) || known(point[3]) ? ` (${number(point[2])} to ${number(point[3])})` : '';
        box.append(element('div', `${series.name}: ${number(point[1])}${interval}`));
      }
    }
    return box;
  }

  function option(spec, width) {
    const points = spec.series.flatMap(series => series.points);
    const base = axes(spec.base, points.map(p => p[0]), spec.sideways, width);
    const value = axes(spec.value, points.flatMap(p => p.slice(1)), !spec.sideways, width);
    const bars = spec.series.some(series => series.mark === 'bar');
    if (bars) {
      base[0].axisPointer = {show: false};
      delete base[1].axisPointer;
    }
    return {
      animation: false,
      textStyle: {fontFamily: 'sans-serif'},
      // The vertical axis is named above the plot, where the name needs no turning and cannot meet a long label.
      title: {
        text: (spec.sideways ? spec.base : spec.value).name, left: 0, top: 2, padding: 0,
        textStyle: {color: SOFT, fontSize: 11, fontWeight: 'normal'},
      },
      grid: {left: 4, right: 18, top: 26, bottom: 22, containLabel: true},
      xAxis: spec.sideways ? value : base,
      yAxis: spec.sideways ? base : value,
      series: spec.series.flatMap(series => layers(spec, series, width)),
      tooltip: {
        trigger: 'axis', confine: true, transitionDuration: 0, axisPointer: {axis: spec.sideways ? 'y' : 'x'},
        formatter: found => tooltip(spec, bars ? found[0].dataIndex : found[0].axisValue),
      },
    };
  }

  function key(name, ...paths) {
    const namespace = 'http://www.w3.org/2000/svg';
    const picture = document.createElementNS(namespace, 'svg');
    picture.setAttribute('width', 30);
    picture.setAttribute('height', 14);
    for (const attributes of paths) {
      const path = picture.appendChild(document.createElementNS(namespace, 'path'));
      Object.entries(attributes).forEach(([attribute, value]) => path.setAttribute(attribute, value));
    }
    const entry = element('span', name);
    entry.prepend(picture);
    return entry;
  }

  function legend(all) {
    const entries = all.filter(series => series.mark !== 'tail').map(series => {
      const fill = colour(series);
      const stroke = {d: 'M0 7h30', stroke: fill, 'stroke-width': 2, 'stroke-dasharray': dashes(series).join(' ')};
      const block = {d: 'M0 1h30v12h-30z', fill};
      const band = [{...block, opacity: 0.18}, {...stroke, 'stroke-width': 1}];
      const pictures = {curve: [stroke], band, bar: [block], span: [block]};
      return key(series.name, ...(pictures[series.mark] ?? [{d: OUTLINES[symbol(series)], fill}]));
    });
    if (all.some(series => series.mark === 'tail')) {
      entries.push(
        key('Value at risk', {d: OUTLINES.circle, fill: SOFT}),
        key('Expected shortfall', {d: OUTLINES.triangle, fill: '#fff', stroke: SOFT, 'stroke-width': 2}));
    }
    return all.length === 1 && all[0].mark === 'path' ? [] : entries;
  }

  const panels = [...document.querySelectorAll('[data-chart]')].map(node => {
    const spec = JSON.parse(node.dataset.chart);
    const rows = spec.sideways ? spec.base.labels.length : 0;
    if (rows) node.style.height = `${75 + rows * (rows > 8 ? 14 + 4 * spec.series.length : 30)}px`;
    return {node, spec, width: 0, chart: null};
  });

  // A figure's legend is that of its panel with the most series.
  new Set(panels.map(panel => panel.node.closest('figure'))).forEach(figure => {
    const all = panels.filter(panel => figure.contains(panel.node)).map(panel => panel.spec.series);
    figure.querySelector('.legend').append(...legend(all.reduce((most, series) => (series.length > most.length ? series : most))));
  });

  function draw() {
    const widths = panels.map(panel => panel.node.clientWidth);
    panels.forEach((panel, i) => {
      if (widths[i] === panel.width) return;
      panel.width = widths[i];
      panel.chart?.dispose();
      panel.chart = echarts.init(panel.node, null, {renderer: 'svg'});
      panel.chart.setOption(option(panel.spec, panel.width));
    });
  }

  function print(printing) {
    document.body.classList.toggle('printing', printing);
    draw();
  }

  let waiting;
  addEventListener('resize', () => {
    clearTimeout(waiting);
    waiting = setTimeout(draw, 100);
  });
  addEventListener('beforeprint', () => print(true));
  addEventListener('afterprint', () => print(false));
  draw();
})();
