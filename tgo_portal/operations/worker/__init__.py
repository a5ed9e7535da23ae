"""The task worker: it runs the queue, tries failures again and takes over from dead workers."""
