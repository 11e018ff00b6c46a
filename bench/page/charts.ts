import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  Legend,
  LinearScale,
  LineElement,
  LogarithmicScale,
  PointElement,
  ScatterController,
  Tooltip,
  type ChartConfiguration,
} from 'chart.js';
import { make } from '../../src/viewer/dom.js';
import type { ByLabel } from '../meter.js';

Chart.register(BarController, BarElement, CategoryScale, ScatterController, LineElement, PointElement);
Chart.register(LinearScale, LogarithmicScale, Legend, Tooltip);
Object.assign(Chart.defaults, {
  color: '#a9b4c4',
  borderColor: '#2a3342',
  animation: false,
  maintainAspectRatio: false,
});

const COLORS = ['#6cb2ff', '#ffb35c'];

function figure(caption: string, configuration: ChartConfiguration<'bar' | 'scatter'>): HTMLElement {
  const canvas = make('canvas', { role: 'img', ariaLabel: caption });
  const made = make('figure', {}, make('figcaption', {}, caption), make('div', {}, canvas));
  // A chart takes its size from the page, which the caller is about to put it in.
  queueMicrotask(() => new Chart(canvas, configuration));
  return made;
}

export const noChart = (caption: string, why: string): HTMLElement =>
  make('figure', {}, make('figcaption', {}, caption), make('p', {}, why));

export const barChart = (caption: string, values: ByLabel): HTMLElement =>
  figure(caption, {
    type: 'bar',
    data: { labels: Object.keys(values), datasets: [{ data: Object.values(values), backgroundColor: COLORS[0] }] },
    options: { indexAxis: 'y', plugins: { legend: { display: false } }, scales: { y: { ticks: { autoSkip: false } } } },
  });

export interface Axis {
  name: string;
  values: number[];
  isLogarithmic?: boolean;
}

export function lineChart(
  caption: string,
  { name, values, isLogarithmic }: Axis,
  lines: Record<string, number[]>,
): HTMLElement {
  const datasets = Object.entries(lines).map(([label, heights], i) => ({
    label,
    data: heights.map((y, at) => ({ x: values[at], y })),
    showLine: true,
    borderColor: COLORS[i],
    backgroundColor: COLORS[i],
    borderWidth: 1.5,
    pointRadius: values.length > 30 ? 0 : 2,
  }));
  const type = isLogarithmic ? 'logarithmic' : 'linear';
  return figure(caption, {
    type: 'scatter',
    data: { datasets },
    options: {
      interaction: { mode: 'index', intersect: false },
      plugins: { legend: { display: datasets.length > 1, labels: { boxWidth: 12 } } },
      scales: { x: { type, title: { display: true, text: name } }, y: { beginAtZero: true } },
    },
  });
}
