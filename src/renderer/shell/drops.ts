/** Whether something is dragged over a photo that can take further shots. */
export const isOnPhoto = ({ target }: Event): boolean =>
  target instanceof Element && target.closest('[data-takes-shots]') !== null
