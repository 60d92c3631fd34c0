"""What every route shares: errors, paging and limits. It knows no feature."""
