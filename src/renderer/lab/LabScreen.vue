<script setup lang="ts">
import EmptyState from '../controls/EmptyState.vue'
import ScreenLayout from '../controls/ScreenLayout.vue'
</script>

<template>
  <ScreenLayout label="Lab settings">
    <EmptyState icon="lab" title="Lab" />
  </ScreenLayout>
</template>
