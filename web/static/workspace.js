// Brings the workspace to life. Every form works without it.
