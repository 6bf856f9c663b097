"""The Tune tab: changing the antenna until it does its job."""
