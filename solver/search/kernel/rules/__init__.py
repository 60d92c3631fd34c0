"""The rules as the search checks them: each measures how far a leg, a line or an hour is from legal."""
