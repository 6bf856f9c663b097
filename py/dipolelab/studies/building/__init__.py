"""What a builder needs: the length to cut, the effect of trimming, the parts, and what a measurement says."""
