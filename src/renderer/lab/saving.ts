import { shallowRef } from 'vue'
import { saveExport } from '../choosing/choose'
import { showToast } from '../shell/toasts'
import { experiment } from './setup'
import { isCellOpen, mapTrial, shown } from './trials'
import { gridsOf } from './views/map-cells'
import { saveMapPng } from './views/map-export'
import { savePictureSheet, type Pictures } from '../comparison/pictures-export'

/** Set by the strip that shows them. */
export const picturesOnShow = shallowRef<() => Pictures>()

export async function saveReport(): Promise<void> {
  const report = shown.value.state.result?.report
  if (report) return saveExport(`${report.experiment}.json`, `${JSON.stringify(report)}\n`)
  showToast(shown.value.job.busy ? 'Wait for the experiment to end, then save.' : 'Run the experiment first.', 'info')
}

/** The pictures or the map on show; of an experiment that has neither, the report. */
export function saveResult(): Promise<void> {
  const pictures = picturesOnShow.value?.()
  if (pictures?.panes.length) return savePictureSheet(pictures)
  const map = experiment.value === 'stability-map' && !isCellOpen.value && mapTrial.state.result?.report
  return map ? saveMapPng(map.map, gridsOf(map.map, map.runs)) : saveReport()
}
