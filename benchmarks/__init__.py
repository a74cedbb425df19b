"""The measurements behind ./bench. docs/performance.md has their methods and figures."""
