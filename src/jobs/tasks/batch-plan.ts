import { planBatch, type BatchPlan, type PlanRequest } from '../../files/batch/plan'
import type { TaskContext } from '../task'

export default function plan(request: PlanRequest, context: TaskContext): Promise<BatchPlan> {
  return planBatch(request, context.cancelled)
}
