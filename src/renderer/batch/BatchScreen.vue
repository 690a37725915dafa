<script setup lang="ts">
import EmptyState from '../controls/EmptyState.vue'
import ScreenLayout from '../controls/ScreenLayout.vue'
</script>

<template>
  <ScreenLayout label="Batch settings">
    <EmptyState icon="batch" title="Batch" />
  </ScreenLayout>
</template>
