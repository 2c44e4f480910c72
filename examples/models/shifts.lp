\ Staff for one day.
Minimize
 cost: 10 early + 11 late + 14 night
Subject To
 cover_early: early >= 9
 cover_late: late >= 9
 cover_night: night >= 7
 handover: early - late <= 4
 staff: early + late + night <= 24
Generals
 early late night
End
