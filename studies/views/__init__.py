"""The site's pages, one module a subject. Every view gets its objects through `studies.accounts.access`."""
