import { ref } from 'vue'

export type Place = 'restore' | 'batch' | 'lab'

export const place = ref<Place>('restore')
