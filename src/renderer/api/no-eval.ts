import { z } from 'zod'

// Before any schema is built: zod would try `new Function`, which the content policy forbids.
z.config({ jitless: true })
