// The live page's charts of the last frames.
import {find, make, rounded} from './page.js';

/** In the order of a frame's fields, after its time. */
const CHARTS = [
  {title: 'Mean delay', unit: 's', scale: 1, colour: '#0072b2'},
  {title: 'Hit ratio', unit: '%', scale: 100, max: 100, colour: '#009e73'},
  {title: 'Backhaul use', unit: '%', scale: 100, max: 100, colour: '#5b3fa8'},
  {title: 'VIP backlog', unit: 'objects', scale: 1, colour: '#d55e00'},
];

/** At most five characters, which is what the axis has room for. */
const short = value => value && value < 0.001 ? value.toExponential(0)
  : value.toLocaleString('en', {notation: 'compact', maximumSignificantDigits: 3});

function addChart({title, unit, scale, max, colour}, index) {
  const [value, box] = [make('strong'), make('div', {className: 'chart'})];
  const caption = make('figcaption');
  caption.append(`${title} (${unit})`, value);
  find('#charts').appendChild(make('figure')).append(caption, box);
  const chart = echarts.init(box, null, {renderer: 'svg'});
  const axisLabel = {color: '#55606a', fontSize: 11};
  new ResizeObserver(() => chart.resize()).observe(box);
  chart.setOption({
    animation: false,
    grid: {left: 40, right: 6, top: 8, bottom: 20},
    xAxis: {
      splitLine: {show: false}, axisTick: {show: false}, axisLine: {lineStyle: {color: '#c3cad0'}},
      axisLabel: {...axisLabel, formatter: '{value} s', showMinLabel: false, showMaxLabel: false},
    },
    yAxis: {
      max, interval: max && max / 2, splitNumber: 2, axisLabel: {...axisLabel, formatter: short},
      axisLine: {show: false}, axisTick: {show: false},
      splitLine: {lineStyle: {color: '#eef1f4'}},
    },
    series: {type: 'line', symbolSize: 3, silent: true, color: colour, lineStyle: {width: 1.5}, areaStyle: {opacity: 0.12}},
  });
  return ({frames, faults}) => {
    const data = frames.map(frame => [frame[0], frame[index + 1] === null ? null : scale * frame[index + 1]]);
    const [[first], [last, latest]] = [data[0], data.at(-1)];
    const isAlone = at => (data[at - 1]?.[1] ?? data[at + 1]?.[1] ?? null) === null;
    const shaded = faults.filter(fault => fault.at_s < last && (fault.until_s ?? last) > first)
      .map(fault => [{xAxis: Math.max(first, fault.at_s)}, {xAxis: Math.min(last, fault.until_s ?? last)}]);
    value.textContent = latest === null ? '–' : rounded(latest);
    chart.setOption({
      xAxis: {min: first, max: Math.max(last, first + 30 * ((data[1]?.[0] ?? 2 * first) - first))},
      series: {
        data, symbol: (_, {dataIndex}) => isAlone(dataIndex) ? 'circle' : 'none',
        markArea: {silent: true, itemStyle: {color: '#c62f3e1c'}, data: shaded},
      },
    });
  };
}

/** Returns a function for each chart, which draws a state. */
export const addCharts = network => CHARTS.slice(0, network.counts_vips ? undefined : -1).map(addChart);
