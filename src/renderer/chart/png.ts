import { Chart } from 'chart.js'
import { themeColor } from '../shell/theme'
import { annotations, datasetsOf, optionsOf, type ChartProps } from './config'

const SIZE = { width: 800, height: 480 }

/** A saved chart stands alone, so the part on show is drawn afresh: larger, with its legend and both axes named. */
export async function chartPng(shown: Chart<'line'>, props: ChartProps): Promise<Blob | null> {
  const whole = { ...props, yLabel: props.yLabel ?? props.title, hideLegend: false }
  const options = { ...optionsOf(whole), responsive: false, devicePixelRatio: 2, layout: { padding: 12 } }
  for (const axis of ['x', 'y']) {
    Object.assign(options.scales![axis]!, { min: shown.scales[axis].min, max: shown.scales[axis].max })
  }
  const datasets = datasetsOf(whole).map((dataset, index) => ({ ...dataset, hidden: !shown.isDatasetVisible(index) }))
  const sheet = Object.assign(document.createElement('canvas'), SIZE)
  const copy = new Chart(sheet, { type: 'line', data: { datasets }, options, plugins: [annotations(whole)] })
  Object.assign(copy.ctx, { globalCompositeOperation: 'destination-over', fillStyle: themeColor('--surface') })
  copy.ctx.fillRect(0, 0, SIZE.width, SIZE.height)
  const blob = await new Promise<Blob | null>((resolve) => sheet.toBlob(resolve))
  copy.destroy()
  return blob
}
