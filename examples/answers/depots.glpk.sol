Problem:    
Rows:       5
Columns:    8 (2 integer, 2 binary)
Non-zeros:  14
Status:     INTEGER OPTIMAL
Objective:  cost = 215 (MINimum)

   No.   Row name        Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 shop_a                     40            40               
     2 shop_b                     25            25               
     3 shop_c                     30            30               
     4 north                      40                           0 
     5 south                      55                           0 

   No. Column name       Activity     Lower bound   Upper bound
------ ------------    ------------- ------------- -------------
     1 open_north   *              0             0             1 
     2 open_south   *              0             0             1 
     3 north_a                    40             0               
     4 north_b                     0             0               
     5 north_c                     0             0               
     6 south_a                     0             0               
     7 south_b                    25             0               
     8 south_c                    30             0               

Integer feasibility conditions:

KKT.PE: max.abs.err = 0.00e+00 on row 0
        max.rel.err = 0.00e+00 on row 0
        High quality

KKT.PB: max.abs.err = 5.50e+01 on row 5
        max.rel.err = 5.50e+01 on row 5
        SOLUTION IS INFEASIBLE

End of output
