"""The naive plan that proposals are compared with. It holds a policy only, and asks the judge about every rule."""
