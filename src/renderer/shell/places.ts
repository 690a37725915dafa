import { ref } from 'vue'

export type Place = 'photo' | 'methods' | 'batch' | 'lab'

export const place = ref<Place>('photo')
