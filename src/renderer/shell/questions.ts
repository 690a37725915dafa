import { shallowRef } from 'vue'

export interface Question {
  title: string
  text: string
  /** Button labels by answer; the last is the main one. Cancel is always offered too. */
  answers: Record<string, string>
}

export const openQuestion = shallowRef<Question & { answer(value: string | null): void }>()

/** Gives the key of the chosen answer, or null for Cancel. */
export function ask<Answer extends string>(
  question: Question & { answers: Record<Answer, string> },
): Promise<Answer | null> {
  openQuestion.value?.answer(null)
  return new Promise((resolve) => {
    openQuestion.value = {
      ...question,
      answer(value) {
        openQuestion.value = undefined
        resolve(value as Answer | null)
      },
    }
  })
}
