<script setup lang="ts">
import { METHOD_NAMES } from '../../../contract/methods'
import type { Report } from '../../../contract/report'
import { STATUS_NAMES } from '../../chart/status'

defineProps<{ report: Report }>()
</script>

<template>
  <table>
    <thead>
      <tr>
        <th>Method</th>
        <th>Outcome</th>
        <th>Steps</th>
        <th>Rejected</th>
        <th>Time</th>
        <template v-if="report.observed">
          <th>PSNR</th>
          <th>SSIM</th>
        </template>
      </tr>
    </thead>
    <tbody>
      <tr v-for="run in report.runs" :key="run.method">
        <th scope="row">{{ METHOD_NAMES[run.method] }}</th>
        <td :class="run.status">{{ STATUS_NAMES[run.status] }}</td>
        <td>{{ run.iterations }}</td>
        <td>{{ run.rejected }}</td>
        <td>{{ run.seconds.toFixed(2) }} s</td>
        <template v-if="report.observed">
          <td>{{ run.psnr?.toFixed(2) }} dB</td>
          <td>{{ run.ssim?.toFixed(3) }}</td>
        </template>
      </tr>
      <tr v-if="report.observed">
        <th scope="row" colspan="5">Before</th>
        <td>{{ report.observed.psnr.toFixed(2) }} dB</td>
        <td>{{ report.observed.ssim.toFixed(3) }}</td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  font-size: 12px;
  white-space: nowrap;
}
th {
  font-weight: normal;
}
.diverged {
  color: var(--danger);
  font-weight: 600;
}
</style>
