"""What runs inside OpenSeesPy, in kips and inches.

A replay script is these modules laid end to end. So they import only the standard library and names from one another,
and no two of them define the same name.
"""
